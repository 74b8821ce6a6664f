using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>What was entered on the <see cref="DataPage"/>, and the study that it makes.</summary>
internal sealed class DataForm(IFormCollection form)
{
    private const string Pasted = "pasted.txt";

    public Answer[] Answers { get; } = [.. form["answer"].Select(Answer.Parse).OfType<Answer>()];

    /// <summary>The study as text, which names the file and says all that the answers did; and that file.</summary>
    public async Task<(string Yaml, byte[] Content)> Compose()
    {
        var (name, content) = await Content();
        QuickSide strength = SampleOf("strength", name);
        QuickSide stress = Number("load") is { } load ? new QuickSide(null, load) : SampleOf("stress", name);
        var given = new Study
        {
            Level = Level(),
            Bound = form["bound"] == "lower" ? "lower" : null,
            Model = form["family"].ToString() is [_, ..] family ? new() { Family = family } : null,
        };
        Study study = QuickStudy.Compose(given, strength, stress, _ => content).Study;

        // The samples are named by their file, and not listed.
        JsonNode tree = ToNode(study with { Strength = null, Stress = null });
        tree["strength"] = ToNode(new { Data = strength.Source });
        tree["stress"] = ToNode(new { Data = stress.Source, stress.Value });
        return (Recipe.Yaml(JsonSerializer.SerializeToElement(tree)), content);
    }

    private static JsonNode ToNode<T>(T value) => JsonSerializer.SerializeToNode(value, StudyJson.Options)!;

    private async Task<(string Name, byte[] Content)> Content()
    {
        var attached = await Attachments.Of(form.Files);
        string pasted = form["pasted"].ToString();
        return (attached.ToArray(), string.IsNullOrWhiteSpace(pasted)) switch
        {
            ([var (name, content)], true) => (name, content),
            ([], false) => (Pasted, Encoding.UTF8.GetBytes(pasted)),
            ([], true) => throw new InputException("Choose a file, or paste the data."),
            _ => throw new InputException("There is both a file and pasted data. Keep one of the two."),
        };
    }

    private QuickSide SampleOf(string side, string file)
    {
        var settings = Answers.Where(answer => answer.Side == side).SelectMany(answer => answer.Settings);
        return new QuickSide(new DataSource { File = file }.With(settings.Select(each => (each[0], each[1]))));
    }

    /// <summary>Someone who types 0.95 does not mean a level of under one per cent.</summary>
    private double Level()
    {
        double percent = Number("level") ?? 95;
        return percent is >= 50 and < 100
            ? (double)((decimal)percent / 100)
            : throw new InputException($"The level is {percent}, but must be from 50 to under 100 per cent.");
    }

    private double? Number(string key)
    {
        string text = form[key].ToString();
        if (text is "")
        {
            return null;
        }

        bool parsed = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return parsed && double.IsFinite(number)
            ? number
            : throw new InputException($"The {key} is {Wording.Quote(text)}, but must be a number such as 1204.5.");
    }

    /// <summary>A choice that was made. The form carries it, so the server keeps nothing between requests.</summary>
    internal sealed record Answer(string Side, string Label, string[][] Settings)
    {
        public static Answer Of(Question question, Choice choice) =>
            new(question.Side, choice.Label, [.. choice.Settings.Select(each => new[] { each.Key, each.Value })]);

        public static Answer? Parse(string? text)
        {
            try
            {
                Answer? answer = JsonSerializer.Deserialize<Answer>(text ?? "");
                bool whole = answer?.Settings?.All(each => each is [not null, not null]) == true;
                return whole ? answer : null;
            }
            catch (JsonException)
            {
                return null;
            }
        }

        public string Text() => JsonSerializer.Serialize(this);
    }
}
