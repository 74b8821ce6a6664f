using StressStrength.Studies;

namespace StressStrength.Formats.Input;

/// <summary>Whose sample is being read and from where, which every refusal must say.</summary>
internal sealed record Origin(string Side, DataSource Source)
{
    public InputException Fault(string problem) => new(Wording.Printable($"{Source.File}: for {Side}, {problem}"));

    public InputException Fault(long line, string problem) =>
        InputException.At(Wording.Printable(Source.File), line, Wording.Printable($"for {Side}, {problem}"));

    /// <summary>Names a key of the source both as a study spells it and as the <c>fit</c> command does.</summary>
    public string Setting(string key) =>
        $"{Side}.data.{key} (with fit, --{Side}-{key.Replace(".column", "").Split('.')[^1]})";
}
