using StressStrength.Formats.Output;
using StressStrength.Formats.Web;
using StressStrength.Statistics.Jobs;
using StressStrength.Studies;

namespace StressStrength.Silo;

/// <summary>A scenario's single replications, computed again as they are written. None is ever stored.</summary>
/// <param name="Study">The whole study.</param>
/// <param name="Number">Which of its scenarios this is.</param>
/// <param name="Job">That scenario.</param>
/// <param name="Count">How many replications it has.</param>
internal sealed record ScenarioReplications(Study Study, int Number, Scenario Job, long Count)
{
    private double TrueR => Job.TrueValue(0).Value;

    /// <summary>With no run to ask, only computing a scenario tells where its <c>precision</c> ends it.</summary>
    public static ScenarioReplications AsRun(Study study, int number, Scenario job, CancellationToken cancellation)
    {
        List<Block> blocks = [];
        long done = 0,
            goal = job.Goal(blocks, job.Items);
        while (done < goal && goal < job.Items)
        {
            blocks.AddRange(job.Compute(done, goal - done, cancellation));
            done = goal;
            goal = job.Goal(blocks, job.Items);
        }

        return new ScenarioReplications(study, number, job, goal);
    }

    /// <summary>Writes up to <paramref name="limit"/> replications, from the one at an offset.</summary>
    public void WriteTo(ReplicationCsv csv, long offset, long limit)
    {
        csv.Begin(Number, TrueR);
        foreach (ReplicationRow row in Rows(offset, limit))
        {
            csv.Add(row.Replication, row.Method, [row.Estimate, row.StandardError, row.Lower, row.Upper], row.Failed);
        }
    }

    public ZipPlot Zip()
    {
        var plot = new ZipPlot(Study, Number, TrueR);
        foreach (ReplicationRow row in Rows(0, ZipPlot.MostReplications))
        {
            plot.Add(row.Method, row.Estimate, row.Lower, row.Upper);
        }

        return plot;
    }

    private IEnumerable<ReplicationRow> Rows(long offset, long limit) =>
        ReplicationRows.Of(Job, offset, Math.Clamp(Count - offset, 0, limit));
}
