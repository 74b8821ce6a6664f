namespace StressStrength.Statistics.Jobs;

/// <summary>One method's answer for R in one replication. A figure that it does not give is NaN.</summary>
internal readonly record struct ReplicationRow(
    long Replication, string Method, double Estimate, double StandardError, double Lower, double Upper)
{
    /// <summary>Why it has no answer, as a key of a result's <c>failed</c>; null if it has one.</summary>
    public string? Failed { get; init; }
}

/// <summary>Computes a scenario's single replications again. They are those that its measures count.</summary>
internal static class ReplicationRows
{
    /// <summary>Each method's row, for each replication in a range. Its memory does not grow with the range.</summary>
    public static IEnumerable<ReplicationRow> Of(Scenario scenario, long first, long count)
    {
        var trial = new Replications(scenario, reported: false);
        for (long from = first; from < first + count; from += trial.Batch.Width)
        {
            int lanes = (int)Math.Min(trial.Batch.Width, first + count - from);
            trial.Draw(from, lanes);
            for (int lane = 0; lane < lanes; lane++)
            {
                trial.Select(lane);
                foreach (NamedMethod method in scenario.Methods)
                {
                    Answer answer = method.Apply(trial);
                    yield return new(from + lane, method.Name, answer.Estimate.Value, answer.StandardError,
                        answer.Lower.Value, answer.Upper.Value)
                    {
                        Failed = answer.Failure == Reason.None ? null : answer.Failure.Key(),
                    };
                }
            }
        }
    }
}
