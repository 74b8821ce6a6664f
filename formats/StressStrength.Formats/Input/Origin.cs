using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>One way to settle a doubt: what it says, and the keys of a <see cref="DataSource"/> that it sets.</summary>
internal sealed record Choice(string Label, params (string Key, string Value)[] Settings);

/// <summary>What a file leaves open about one side's sample.</summary>
internal sealed record Question(string Side, string Doubt, Choice[] Choices);

/// <summary>Whose sample is being read and from where, which every refusal must say.</summary>
internal sealed record Origin(string Side, DataSource Source)
{
    private const int MostChoices = 24;

    /// <summary>Where the other side's sample is, if it is in the same file.</summary>
    public DataSource? Other { get; init; }

    /// <summary>Whether the file serves both sides, so that it must itself say which is which.</summary>
    public bool MustNameSide { get; init; }

    /// <summary>What is read one way, though it might be meant another. Each becomes a warning.</summary>
    public List<string> Doubts { get; } = [];

    public void Warn(string doubt) => Doubts.Add(Wording.Printable(doubt));

    public InputException Fault(string problem) => new(Wording.Printable($"{Source.File}: for {Side}, {problem}"));

    public InputException Fault(long line, string problem) =>
        InputException.At(Wording.Printable(Source.File), line, Wording.Printable($"for {Side}, {problem}"));

    /// <summary>A refusal whose cure is one of a few choices.</summary>
    public InputException Ask(string doubt, string cure, IEnumerable<Choice> choices, long? line = null)
    {
        InputException fault = line is { } at ? Fault(at, $"{doubt} {cure}") : Fault($"{doubt} {cure}");
        fault.Question = new(Side, line is null ? doubt : $"at line {line}, {doubt}", [.. choices.Take(MostChoices)]);
        return fault;
    }

    /// <summary>Names a key of the source both as a study spells it and as the <c>fit</c> command does.</summary>
    public string Setting(string key)
    {
        // A further sample, such as samples.ceiling, has no flags.
        string flag = $"--{Side}-{key.Replace(".column", "").Split('.')[^1]}";
        return Side.Contains('.') ? $"{Side}.data.{key}" : $"{Side}.data.{key} (with fit, {flag})";
    }
}
