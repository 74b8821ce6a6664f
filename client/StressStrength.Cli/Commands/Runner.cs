using System.CommandLine;
using StressStrength.Cli.Terminal;
using StressStrength.Client;
using StressStrength.Silo;
using StressStrength.Silo.Storage;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Cli.Commands;

/// <summary>Runs studies one after another, on a silo inside this process or on a cluster, as the flags say.</summary>
internal sealed class Runner : IAsyncDisposable
{
    /// <summary>An embedded silo that fails for this long, as with a full disk, will not mend itself.</summary>
    private static readonly TimeSpan EmbeddedRetryTimeout = TimeSpan.FromSeconds(20);

    private readonly TextWriter error;
    private StudyClient? client;
    private StateFolder? state;
    private EmbeddedSilo? silo;

    /// <summary>The study under way, which the embedded silo need not validate again.</summary>
    private CheckedStudy? current;
    private bool finished;

    private Runner(TextWriter error) => this.error = error;

    /// <summary>Checkpoints are kept under the name of the <paramref name="work"/>, so that it resumes.</summary>
    public static async Task<Runner> Open(Study work, ParseResult parsed, CancellationToken cancellation)
    {
        var runner = new Runner(Streams.Of(parsed).Error);
        try
        {
            runner.client = ClusterFlags.ValueOf(parsed, ClusterFlags.Server) is null
                ? await runner.Embed(work, parsed, cancellation)
                : await ClusterFlags.Connect(parsed, cancellation);
            return runner;
        }
        catch
        {
            await runner.DisposeAsync();
            throw;
        }
    }

    public async Task<StudyResult> Run(CheckedStudy valid, CancellationToken cancellation)
    {
        string id = silo is null ? await Submit(valid.Study, cancellation) : await Resume(valid, cancellation);
        StudyStatus end = await ProgressDisplay.Follow(client!.WatchAsync(id, cancellation), error);
        if (end.State != StudyState.Done)
        {
            // A failed study's checkpoint goes too, or running it again would only report the old failure.
            Finish();
        }

        ClientCommands.RequireDone(end);
        StudyResult result = await client.GetResultAsync(id, cancellation);
        return result with { Study = result.Study with { Table = valid.Study.Table } };
    }

    /// <summary>Says that the checkpoints are no longer wanted.</summary>
    public void Finish() => finished = true;

    public async ValueTask DisposeAsync()
    {
        using (state)
        {
            await (client?.DisposeAsync() ?? default);
            await (silo?.DisposeAsync() ?? default);
            if (finished)
            {
                state?.Delete();
            }
        }
    }

    /// <summary>A table changes no figure, so a study whose table has been edited resumes all the same.</summary>
    private static Study Computed(Study study) => study with { Table = null };

    private async Task<StudyClient> Embed(Study work, ParseResult parsed, CancellationToken cancellation)
    {
        string content = StudyJson.Fingerprint(Computed(work));
        state = StateFolder.Open(Path.Combine(parsed.GetRequiredValue(Flags.State), "runs", content));
        silo = await EmbeddedSilo.Start(
            state,
            compute => (compute.Threads, compute.Check) = ((int)parsed.GetValue(Flags.Threads), _ => current!),
            Logs.OfRun,
            cancellation
        );
        return new StudyClient(new OrleansService(new Link(silo.Grains, EmbeddedRetryTimeout)));
    }

    private async Task<string> Resume(CheckedStudy valid, CancellationToken cancellation)
    {
        current = valid with { Study = Computed(valid.Study) };
        StudyStatus resumed =
            await client!.SubmitAsync(current.Study, StudyJson.Fingerprint(current.Study), cancellation);
        if (resumed.Done > 0)
        {
            await error.WriteLineAsync($"Resuming from {ProgressDisplay.Describe(resumed)}.");
        }

        return resumed.Id;
    }

    private async Task<string> Submit(Study study, CancellationToken cancellation)
    {
        string id = (await client!.SubmitAsync(study, cancellationToken: cancellation)).Id;
        await error.WriteLineAsync(
            $"Submitted as {id}. It goes on if this command is interrupted: use watch, result or cancel."
        );
        return id;
    }
}
