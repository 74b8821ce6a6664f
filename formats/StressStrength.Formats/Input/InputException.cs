namespace StressStrength.Formats.Input;

/// <summary>Something that the user gave cannot be used. The message starts with where it is.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The line at fault, if there is one.</summary>
    public long? Line { get; private init; }

    /// <summary>The file that has that line.</summary>
    public string? File { get; private init; }

    /// <summary>The same fault as a choice to make, if it is one.</summary>
    public Question? Question { get; set; }

    public static InputException At(string file, long line, string problem, Exception? cause = null) =>
        new($"{file}:{line}: {problem}", cause) { File = file, Line = line };
}
