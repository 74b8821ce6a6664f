using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using StressStrength.Studies;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace StressStrength.Formats.Output;

/// <summary>What it takes to repeat a result: the version, the seed, and the study as a file that runs.</summary>
internal sealed partial class Recipe(StudyResult result)
{
    public const string Title = "To repeat this";

    /// <summary>More rows than this would swamp a report: they fill about eight printed pages.</summary>
    private const int MostRows = 5000;

    /// <summary>A line breaks at the first chance past this column, which leaves room on a printed page.</summary>
    private const int Width = 76;

    public string Stamp =>
        $"Computed by {$"StressStrength {result.Run?.Version}".TrimEnd()} with seed {result.Study.Seed}.";

    public string Advice => HasRoomForData
        ? "Save the study below as study.yaml, and give it to stress-strength run."
        : $"The study below leaves out its {Rows:N0} rows of data; the JSON result holds them all.";

    public string Text => $"{Stamp} {Advice}";

    private int Rows => result.Study.Sides().Sum(side => side.Spec.Data?.Count ?? 0);

    private bool HasRoomForData => Rows <= MostRows;

    public string Yaml()
    {
        Study study = HasRoomForData
            ? result.Study
            : result.Study.WithSides((_, side) => side.Data is null ? side : side with { Data = [] });
        return Yaml(JsonSerializer.SerializeToElement(study, StudyJson.Options));
    }

    /// <summary>Any text but a plain ASCII word is in double quotes, where a format may escape it further.</summary>
    public static string Yaml(JsonElement study)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var emitter = new Emitter(text, EmitterSettings.Default.WithBestWidth(Width).WithNewLine("\n"));
        emitter.Emit(new StreamStart());
        emitter.Emit(new DocumentStart());
        Emit(emitter, study, depth: 0);
        emitter.Emit(new DocumentEnd(isImplicit: true));
        emitter.Emit(new StreamEnd());
        return text.ToString().TrimEnd();
    }

    private static void Emit(Emitter emitter, JsonElement node, int depth)
    {
        bool block = depth < 2;
        switch (node.ValueKind)
        {
            case JsonValueKind.Object:
                emitter.Emit(new MappingStart(default, default, true, block ? MappingStyle.Block : MappingStyle.Flow));
                foreach (JsonProperty entry in node.EnumerateObject())
                {
                    emitter.Emit(Word(entry.Name));
                    Emit(emitter, entry.Value, depth + 1);
                }

                emitter.Emit(new MappingEnd());
                break;
            case JsonValueKind.Array:
                emitter.Emit(
                    new SequenceStart(default, default, true, block ? SequenceStyle.Block : SequenceStyle.Flow)
                );
                foreach (JsonElement item in node.EnumerateArray())
                {
                    Emit(emitter, item, depth + 1);
                }

                emitter.Emit(new SequenceEnd());
                break;
            default:
                emitter.Emit(
                    node.ValueKind == JsonValueKind.String ? Word(node.GetString()!) : new Scalar(node.GetRawText())
                );
                break;
        }
    }

    private static Scalar Word(string text) =>
        new(
            default,
            default,
            text,
            PlainWord().IsMatch(text) ? ScalarStyle.Plain : ScalarStyle.DoubleQuoted,
            true,
            true
        );

    [GeneratedRegex(@"\A(?!(?i:true|false|null|nan|infinity)\z)[A-Za-z][A-Za-z0-9.-]*\z")]
    private static partial Regex PlainWord();
}
