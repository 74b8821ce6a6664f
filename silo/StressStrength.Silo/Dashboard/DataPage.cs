using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Silo.Access;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>
/// From a spreadsheet to a report, with no study to write. Each doubt about the file is a list to pick from.
/// </summary>
internal static class DataPage
{
    private const string Pasted = "pasted.txt";
    private const int PreviewRows = 8;

    public static IResult Show(HttpContext context) => Page(context, FormCollection.Empty, default);

    public static async Task<IResult> Post(HttpContext context, Desk desk, IFormCollection form)
    {
        Answer[] answers = [.. form["answer"].Select(Answer.Parse).OfType<Answer>()];
        Html given = Given(answers);
        try
        {
            var (name, content) = await Content(form);
            string yaml = Compose(form, name, content, answers);
            var file = new StudyFile("study", yaml, _ => content, "");
            if (form["action"] == "submit")
            {
                return Results.LocalRedirect($"/studies/{(await desk.Submit(file, null, context.RequestAborted)).Id}");
            }

            Html preview = Preview(file.Study, yaml), verdict;
            try
            {
                CheckedStudy valid = await desk.Check(file, context.RequestAborted);
                verdict = $"""
                    <p class="notice good">Check below that the data were read as you meant them.</p>
                    {valid.Warnings.Select(warning => Html.Of($"""<p class="notice">{warning}</p>"""))}
                    """;
            }
            catch (InputException fault)
            {
                verdict = Refusal(fault);
            }

            return Page(context, form, $"{given}{verdict}{preview}");
        }
        catch (InputException fault)
        {
            return Page(context, form,
                $"{given}{(fault.Question is { Choices: [_, ..] } question ? Ask(question) : Refusal(fault))}");
        }
    }

    private static async Task<(string Name, byte[] Content)> Content(IFormCollection form)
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

    /// <summary>The study as text, which names the file and says all that the answers did.</summary>
    private static string Compose(IFormCollection form, string name, byte[] content, Answer[] answers)
    {
        QuickSide Side(string side) =>
            side == "stress" && Number(form, "load") is { } load
                ? new(null, load)
                : new(
                    answers
                        .Where(answer => answer.Side == side)
                        .SelectMany(answer => answer.Settings)
                        .Aggregate(new DataSource { File = name }, (source, each) => source.With(each[0], each[1]))
                );
        var given = new Study
        {
            Level = (Number(form, "level") ?? 95) / 100,
            Bound = form["bound"] == "lower" ? "lower" : null,
            Model = form["family"].ToString() is [_, ..] family ? new() { Family = family } : null,
        };
        QuickSide[] sides = [Side("strength"), Side("stress")];
        Study study = QuickStudy.Compose(given, sides[0], sides[1], _ => content).Study;
        JsonNode tree =
            JsonSerializer.SerializeToNode(study with { Strength = null, Stress = null }, StudyJson.Options)!;
        foreach (var (key, side) in ((string[])["strength", "stress"]).Zip(sides))
        {
            tree[key] = JsonSerializer.SerializeToNode(new { Data = side.Source, side.Value }, StudyJson.Options);
        }

        return Recipe.Yaml(JsonSerializer.SerializeToElement(tree));
    }

    private static double? Number(IFormCollection form, string key) =>
        form[key].ToString() is not [_, ..] text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number) ? number
        : throw new InputException($"The {key} is {Wording.Quote(text)}, but must be a number, written like 1204.5.");

    /// <summary>The study's own lines mean nothing to someone who did not write it.</summary>
    private static Html Refusal(InputException fault) =>
        $"""<p class="notice bad">{(fault.InnerException as StudyException ?? (Exception)fault).Message}</p>""";

    private static Html Ask(Question question)
    {
        var choices = question.Choices.Select(choice =>
        {
            var answer = new Answer(
                question.Side, choice.Label, [.. choice.Settings.Select(each => new[] { each.Key, each.Value })]);
            return Html.Of($"""<label><input type="radio" name="answer" value="{answer.Text()}"> {choice.Label}</label>""");
        });
        return $"""<fieldset class="notice"><legend>For the {question.Side}, {question.Doubt}</legend>{choices}</fieldset>""";
    }

    private static Html Given(Answer[] answers)
    {
        var boxes = answers.Select(answer =>
            Html.Of($"""<label><input type="checkbox" name="answer" value="{answer.Text()}" checked> {answer.Label} ({answer.Side})</label>""")
        );
        return Html.If(answers is [_, ..],
            $"<fieldset><legend>Your answers. Untick one to be asked again.</legend>{boxes}</fieldset>");
    }

    private static Html Preview(Study study, string yaml)
    {
        static Html Side(string name, SideSpec side)
        {
            if (side.Data is not { } data)
            {
                return $"<section><h2>The {name}</h2><p>Fixed at {side.Value}.</p></section>";
            }

            var rows = data.Take(PreviewRows).Select(row =>
                Html.Of($"""<tr><th scope="row">{Figures.Observed(row)}</th><td>{row.Failures}</td><td>{row.Survivors}</td></tr>""")
            );
            return $"""
                <section><h2>The {name}</h2><p>{side.Source!.Reading}.</p>
                {Tables.Of($"The {name} as it was read", 1, ["value", "failures", "survivors"], rows)}
                {Html.If(data.Count > PreviewRows, $"""<p class="quiet">And {Wording.Count(data.Count - PreviewRows, "more row")}.</p>""")}</section>
                """;
        }

        return $"""
            <div class="plots">{Side("strength", study.Strength!)}{Side("stress", study.Stress!)}</div>
            <details><summary>The study that this makes</summary><pre>{yaml}</pre></details>
            """;
    }

    private static IResult Page(HttpContext context, IFormCollection form, Html verdict)
    {
        static Html Option(string value, string label, string? chosen) =>
            $"""<option value="{value}" {Html.If(value == chosen, $"selected")}>{label}</option>""";
        var families = FamilyCatalog.All.Select(family => Option(family.Name, family.Name, form["family"]));
        return Layout.Page(
            context,
            "Analyse data",
            $"""
            <h1>Analyse data</h1>
            <form id="data" method="post" action="/data" enctype="multipart/form-data">{Layout.Guard(context)}
            <div class="plots"><section><label for="file">Drop or choose a file: a workbook, CSV or text</label>
            <input id="file" name="file" type="file" class="drop"></section>
            <section><label for="pasted">Or paste columns from a spreadsheet, with their headings</label>
            <textarea id="pasted" name="pasted" rows="5" spellcheck="false" wrap="off">
            {form["pasted"]}</textarea></section></div>
            <div class="row">
            <label>A fixed load, if there is no sample of stress <input name="load" type="number" step="any" value="{form["load"]}"></label>
            <label>Family <select name="family">{Option("", "the best by AIC", form["family"])}{families}</select></label>
            <label>Level, per cent <input name="level" type="number" step="any" value="{form["level"].FirstOrDefault() ?? "95"}"></label>
            <label><input name="bound" type="checkbox" value="lower" {Html.If(form["bound"] == "lower", $"checked")}> A lower bound only</label></div>
            <div id="verdict" role="status">{verdict}</div>
            <div class="row"><button name="action" value="preview">Preview</button>
            <button class="primary" name="action" value="submit">Get the report</button></div>
            </form>
            """
        );
    }

    /// <summary>A choice that was made. The form carries it, so the server keeps nothing between requests.</summary>
    private sealed record Answer(string Side, string Label, string[][] Settings)
    {
        public static Answer? Parse(string? text)
        {
            try
            {
                return JsonSerializer.Deserialize<Answer>(text ?? "") is { Settings: { } settings } answer
                    && Array.TrueForAll(settings, each => each is [not null, not null])
                    ? answer
                    : null;
            }
            catch (JsonException)
            {
                return null;
            }
        }

        public string Text() => JsonSerializer.Serialize(this);
    }
}
