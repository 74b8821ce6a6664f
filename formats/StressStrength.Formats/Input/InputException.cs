namespace StressStrength.Formats.Input;

/// <summary>Something that the user gave cannot be used. The message starts with where it is.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    public static InputException At(string file, long line, string problem) => new($"{file}:{line}: {problem}");
}
