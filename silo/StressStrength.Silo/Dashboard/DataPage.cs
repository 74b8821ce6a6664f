using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Silo.Access;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;
using Answer = StressStrength.Silo.Dashboard.DataForm.Answer;

namespace StressStrength.Silo.Dashboard;

/// <summary>From a spreadsheet to a report, with no study to write. Each doubt is a list to pick from.</summary>
internal static class DataPage
{
    /// <summary>A longer sample shows half as many from each end, where a misread is most likely.</summary>
    private const int PreviewRows = 12;

    public static IResult Show(HttpContext context) => Page(context, FormCollection.Empty, default);

    public static async Task<IResult> Post(HttpContext context, Desk desk, IFormCollection form)
    {
        var entered = new DataForm(form);
        Html verdict;
        try
        {
            var (yaml, content) = await entered.Compose();
            var file = new StudyFile("study", yaml, _ => content, "");
            if (form["action"] == "submit")
            {
                StudyStatus status = await desk.Submit(file, null, context.RequestAborted);
                return Results.LocalRedirect($"/studies/{status.Id}");
            }

            verdict = $"{await Check(desk, file, context.RequestAborted)}{Preview(file.Study, yaml)}";
        }
        catch (InputException fault)
        {
            verdict = fault.Question is { Choices: [_, ..] } question ? Ask(question) : Refusal(fault);
        }

        return Page(context, form, $"{Given(entered.Answers)}{verdict}");
    }

    private static async Task<Html> Check(Desk desk, StudyFile file, CancellationToken cancellation)
    {
        try
        {
            CheckedStudy valid = await desk.Check(file, cancellation);
            return $"""
                <p class="notice good">Check below that the data were read as you meant them.</p>
                {valid.Warnings.Select(warning => Html.Of($"""<p class="notice">{warning}</p>"""))}
                """;
        }
        catch (InputException fault)
        {
            return Refusal(fault);
        }
    }

    /// <summary>The study's own lines mean nothing to someone who did not write it.</summary>
    private static Html Refusal(InputException fault)
    {
        string message = fault.InnerException is StudyException cause ? cause.Message : fault.Message;
        return $"""<p class="notice bad">{message}</p>""";
    }

    private static Html Ask(Question question)
    {
        var choices = question.Choices.Select(choice => Html.Of($"""
            <label><input type="radio" name="answer" value="{Answer.Of(question, choice).Text()}">
            {choice.Label}</label>
            """));
        return $"""
            <fieldset class="notice"><legend>For the {question.Side}, {question.Doubt}</legend>{choices}</fieldset>
            <p class="quiet">Pick one, and press Preview.</p>
            """;
    }

    private static Html Given(Answer[] answers)
    {
        var boxes = answers.Select(answer => Html.Of($"""
            <label><input type="checkbox" name="answer" value="{answer.Text()}" checked>
            {answer.Label} ({answer.Side})</label>
            """));
        return Html.If(
            answers.Length > 0,
            $"<fieldset><legend>Your answers. Untick one to be asked again.</legend>{boxes}</fieldset>");
    }

    private static Html Preview(Study study, string yaml) =>
        $"""
        <div class="plots">{Side("strength", study.Strength!)}{Side("stress", study.Stress!)}</div>
        <details><summary>The study that this makes</summary><pre>{yaml}</pre></details>
        """;

    private static Html Side(string name, SideSpec side)
    {
        if (side.Data is not { } data)
        {
            return $"<section><h2>The {name}</h2><p>Fixed at {side.Value}.</p></section>";
        }

        static Html Row(Observation row) =>
            $"""<tr><th scope="row">{Figures.Observed(row)}</th><td>{row.Failures}</td><td>{row.Survivors}</td></tr>""";
        int leftOut = data.Count - PreviewRows;
        Html gap = $"""<tr><th scope="row" colspan="3" class="quiet">{Wording.Count(leftOut, "more row")}</th></tr>""";
        var rows = leftOut > 0
            ? [.. data.Take(PreviewRows / 2).Select(Row), gap, .. data.TakeLast(PreviewRows / 2).Select(Row)]
            : data.Select(Row);
        return $"""
            <section><h2>The {name}</h2><p>{side.Source!.Reading}.</p>
            {Tables.Of($"The {name} as it was read", 1, ["value", "failures", "survivors"], rows)}</section>
            """;
    }

    private static IResult Page(HttpContext context, IFormCollection form, Html verdict) =>
        Layout.Page(
            context,
            "Analyse data",
            $"""
            <h1>Analyse data</h1>
            <form id="data" method="post" action="/data" enctype="multipart/form-data">{Layout.Guard(context)}
            <div class="plots"><section><label for="file">Drop or choose a file: a workbook, CSV or text</label>
            <input id="file" name="file" type="file" class="drop"></section>
            <section><label for="pasted">Or paste columns from a spreadsheet, with their headings</label>
            <textarea id="pasted" name="pasted" rows="4" spellcheck="false" wrap="off">
            {form["pasted"]}</textarea></section></div>
            {Settings(form)}
            <div id="verdict" role="status">{verdict}</div>
            <div class="row"><button name="action" value="preview">Preview</button>
            <button class="primary" name="action" value="submit">Get the report</button></div>
            </form>
            """);

    private static Html Settings(IFormCollection form)
    {
        Html Family(string name, string label) =>
            $"""<option value="{name}" {Html.If(name == form["family"], $"selected")}>{label}</option>""";
        var families = FamilyCatalog.All.Select(family => Family(family.Name, family.Name));
        return $"""
            <div class="row"><label>A fixed load, if there is no sample of stress
            <input name="load" type="number" step="any" value="{form["load"]}"></label>
            <label>Family <select name="family">{Family("", "the best by AIC")}{families}</select></label>
            <label>Level, per cent
            <input name="level" type="number" step="any" value="{form["level"].FirstOrDefault() ?? "95"}"></label>
            <label><input name="bound" type="checkbox" value="lower" {Html.If(form["bound"] == "lower", $"checked")}>
            A lower bound only</label></div>
            """;
    }
}
