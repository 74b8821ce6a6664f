using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Input;
using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Silo.Access;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Silo.Dashboard;

/// <summary>Where a study is written, checked and submitted.</summary>
internal static class NewStudyPage
{
    private const string FileName = "study";

    public static IResult Show(HttpContext context, string example = "carbon-fibres") =>
        Examples.Text(example) is { } text ? Page(context, example, text, default) : Results.NotFound();

    public static async Task<IResult> Post(HttpContext context, Desk desk, IFormCollection form)
    {
        string text = form["study"].ToString();
        try
        {
            var attached = await Attachments.Of(form.Files);
            HashSet<string> unused = [.. attached.Keys];
            byte[]? Find(string path)
            {
                string name = path.Split('/', '\\')[^1];
                unused.Remove(name);
                return attached.GetValueOrDefault(name) ?? Examples.Data(path);
            }

            var file = new StudyFile(FileName, text, Find, "no file of that name is attached.");
            if (unused.FirstOrDefault() is { } ignored)
            {
                throw new InputException(
                    $"{Wording.Quote(ignored)} is attached, but the study does not use it. Name it as a side's data, "
                        + "or use the page Analyse data, which needs no study."
                );
            }
            if (form["action"] == "submit")
            {
                return Results.LocalRedirect($"/studies/{(await desk.Submit(file, null, context.RequestAborted)).Id}");
            }

            CheckedStudy valid = await desk.Check(file, context.RequestAborted);
            var notes = file.Notes.Select(note => Html.Of($"<p>{note}</p>"));
            var warnings = valid.Warnings.Select(warning => Html.Of($"""<p class="notice">{warning}</p>"""));
            return Page(
                context,
                null,
                text,
                $"""
                <p class="notice good">Valid: {Figures.Size(valid.Study, valid.Parts, valid.Fits)}.</p>
                {notes}{warnings}
                """
            );
        }
        catch (InputException fault)
        {
            long? line = fault.File == FileName ? fault.Line : null;
            string? quoted = line is null ? null : text.Split('\n').ElementAtOrDefault((int)line - 1);
            Html where = Html.If(quoted is not null, $"""<pre data-line="{line}">{line}  {quoted}</pre>""");
            return Page(context, null, text, $"""<div class="notice bad">{fault.Message}{where}</div>""");
        }
    }

    private static IResult Page(HttpContext context, string? example, string text, Html verdict)
    {
        var options = Examples.Names.Select(name =>
            Html.Of($"<option {Html.If(name == example, $"selected")}>{name}</option>")
        );
        return Layout.Page(
            context,
            "New study",
            $"""
            <h1>New study</h1>
            <form class="row" action="/new"><label for="example">Start from</label>
            <select id="example" name="example">{options}</select><button>Load</button></form>
            <form id="editor" method="post" action="/new" enctype="multipart/form-data">{Layout.Guard(context)}
            <label for="study">The study, in YAML or JSON</label>
            <textarea id="study" name="study" rows="22" spellcheck="false" wrap="off" required>
            {text}</textarea>
            <label for="files">Data files that it names, as text or workbooks.
            The examples' own data need not be attached.</label>
            <input id="files" name="files" type="file" multiple>
            <div id="verdict" role="status">{verdict}</div>
            <div class="row"><button name="action" value="check">Check</button>
            <button class="primary" name="action" value="submit">Submit</button></div>
            </form>
            """
        );
    }
}
