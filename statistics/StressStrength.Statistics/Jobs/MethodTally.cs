using System.Text.Json;

namespace StressStrength.Statistics.Jobs;

/// <summary>The sums that one method adds to in each replication, and the measures that follow from them.</summary>
internal sealed class MethodTally
{
    // Errors are summed in place of estimates, so that nothing cancels when the estimates are all close to the truth.
    private const int Answers = 0, Error = 1, Squared = 2, Fourth = 3, Low = 4, High = 5, Length = 6, SquaredLength = 7;

    /// <summary>The count of each reason but <see cref="Reason.None"/> stands at this offset plus the reason.</summary>
    private const int Reasons = SquaredLength;

    private static readonly Reason[] AllReasons = Enum.GetValues<Reason>()[1..];

    /// <summary>Each sum's terms for a run of replications; 0 where the method has no answer.</summary>
    private readonly double[][] terms =
        [.. Enumerable.Range(0, SquaredLength + 1).Select(_ => new double[ReplicationColumns.Capacity])];

    public static int Width { get; } = Reasons + 1 + AllReasons.Length;

    /// <summary>Takes one replication's answer. Its reason, if any, goes straight to the run's row of sums.</summary>
    public void Record(int place, in Answer answer, TargetValue truth, Span<double> row)
    {
        if ((answer.Failure == Reason.None ? answer.Doubt : answer.Failure) is not Reason.None and var reason)
        {
            row[Reasons + (int)reason]++;
        }

        bool answered = answer.Failure == Reason.None;
        row[Reasons + (int)Reason.AtLimit] += answered && answer.AtLimit ? 1 : 0;
        double length = answer.Upper - answer.Lower;
        terms[Answers][place] = answered ? 1 : 0;
        terms[Error][place] = answered ? answer.Estimate - truth : 0;
        terms[Low][place] = answer.Upper - truth < 0 ? 1 : 0;
        terms[High][place] = answer.Lower - truth > 0 ? 1 : 0;
        terms[Length][place] = double.IsNaN(length) ? 0 : length;
    }

    /// <summary>Takes a direct method's answers to a whole run. It has one wherever there is a fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void RecordAll(ReplicationColumns columns, DirectMethod direct, TargetValues truth)
    {
        TargetRange range = direct.Range;
        ReadOnlySpan<Wide> links = Lane.Over<Wide>(columns.Links),
            errors = Lane.Over<Wide>(columns.Errors);
        Span<Wide> answers = Column(Answers),
            error = Column(Error),
            low = Column(Low),
            high = Column(High),
            length = Column(Length);
        for (int i = 0, vectors = columns.Vectors; i < vectors; i++)
        {
            direct.Limits(links[i], errors[i], columns.Estimates[i], out TargetValues lower, out TargetValues upper);
            (lower, upper) = (range.Clip(lower), direct.Design.OneSided ? range.Highest : range.Clip(upper));
            Wide answered = errors[i] >= 0;
            (answers[i], error[i], length[i]) = (
                answered & 1, answered & (columns.Estimates[i] - truth), answered & (upper - lower));
            (low[i], high[i]) = (answered & (upper - truth < 0) & 1, answered & (lower - truth > 0) & 1);
        }
    }

    /// <summary>Writes the run's sums into its row.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Total(int count, Span<double> row)
    {
        Span<Wide> error = Column(Error),
            squared = Column(Squared),
            fourth = Column(Fourth),
            length = Column(Length),
            squaredLength = Column(SquaredLength);
        for (int i = 0; i * Wide.Count < count; i++)
        {
            Wide square = squared[i] = error[i] * error[i];
            (fourth[i], squaredLength[i]) = (square * square, length[i] * length[i]);
        }

        for (int sum = 0; sum < terms.Length; sum++)
        {
            row[sum] = TreeSum.Subtree(terms[sum], count);
        }
    }

    /// <summary>The mean of n terms, given their sum and the sum of their squares.</summary>
    public static Measure Mean(double n, double sum, double squares) => n switch
    {
        0 => new Measure { Reason = "no replication has an answer" },
        1 => new Measure { Value = sum, Reason = "one replication alone has an answer" },
        _ => new Measure { Value = sum / n, Mcse = Math.Sqrt(Math.Max(squares - (sum * sum / n), 0) / (n - 1) / n) },
    };

    public static MethodMeasures Summarise(double[] sums, double truth, bool hasInterval)
    {
        double n = sums[Answers];
        Measure? Share(double count) => hasInterval ? Mean(n, count, count) : null;
        Dictionary<string, long> Counts(bool doubts) =>
            AllReasons.Where(reason => reason.IsDoubt() == doubts && sums[Reasons + (int)reason] > 0)
                .ToDictionary(reason => JsonNamingPolicy.CamelCase.ConvertName($"{reason}"),
                    reason => (long)sums[Reasons + (int)reason]);

        Measure bias = Mean(n, sums[Error], sums[Squared]);
        return new MethodMeasures
        {
            Mean = bias with { Value = truth + bias.Value },
            Bias = bias,
            Mse = Mean(n, sums[Squared], sums[Fourth]),
            Coverage = Share(n - sums[Low] - sums[High]),
            Length = hasInterval ? Mean(n, sums[Length], sums[SquaredLength]) : null,
            MissLow = Share(sums[Low]),
            MissHigh = Share(sums[High]),
            Failed = Counts(doubts: false),
            Doubtful = Counts(doubts: true) is { Count: > 0 } doubtful ? doubtful : null,
        };
    }

    [MethodImpl(AggressiveInlining)]
    private Span<Wide> Column(int sum) => Lane.Over<Wide>(terms[sum]);
}
