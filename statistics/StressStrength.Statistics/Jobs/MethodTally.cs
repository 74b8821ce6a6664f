namespace StressStrength.Statistics.Jobs;

/// <summary>The sums that one method adds to in each replication, and the measures that follow from them.</summary>
/// <param name="truth">That of its target.</param>
/// <param name="goal">What its lower limit is to be above, if anything.</param>
internal sealed class MethodTally(TargetValue truth, TargetValue? goal)
{
    // Errors are summed in place of estimates, so that nothing cancels when the estimates are all close to the truth.
    public const int Answers = 0, Error = 1, Low = 2, High = 3, Length = 4, Shown = 5;

    private const int Variance = 6, Squared = 7, Fourth = 8, SquaredLength = 9, SquaredVariance = 10;

    /// <summary>The count of each reason but <see cref="Reason.None"/> stands at this offset plus the reason.</summary>
    private const int Reasons = SquaredVariance;

    private static readonly Reason[] AllReasons = Enum.GetValues<Reason>()[1..];

    /// <summary>Each sum's terms for a run of replications; 0 where the method has no answer.</summary>
    private readonly double[][] terms =
        [.. Enumerable.Range(0, Reasons + 1).Select(_ => new double[ReplicationRun.Capacity])];

    public static int Width { get; } = Reasons + 1 + AllReasons.Length;

    /// <summary>Takes one replication's answer. Its reason, if any, goes straight to the run's row of sums.</summary>
    public void Record(int place, in Answer answer, Span<double> row)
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
        terms[Length][place] = double.IsFinite(length) ? length : double.IsNaN(length) ? 0 : double.MaxValue;
        terms[Shown][place] = answer.Lower - goal > 0 ? 1 : 0;
        terms[Variance][place] = double.IsNaN(answer.StandardError) ? 0 : answer.StandardError * answer.StandardError;
    }

    /// <summary>Takes a direct method's answers to a whole run. It has one wherever there is a fit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void RecordAll(EstimateColumns columns, int count, DirectMethod direct)
    {
        TargetRange range = direct.Range;
        TargetValues actual = truth, wanted = goal ?? TargetValue.None;
        ReadOnlySpan<Wide> links = Lane.Over<Wide>(columns.Links), errors = Lane.Over<Wide>(columns.Errors);
        Span<Wide> answers = Column(Answers), error = Column(Error), low = Column(Low), high = Column(High),
            length = Column(Length), shown = Column(Shown), variance = Column(Variance);
        for (int i = 0; i * Wide.Count < count; i++)
        {
            direct.Limits(links[i], errors[i], columns.Values[i], out TargetValues lower, out TargetValues upper);
            (lower, upper) = (range.Clip(lower), direct.Design.OneSided ? range.Highest : range.Clip(upper));
            Wide answered = errors[i] >= 0, standardError = range.Slope(columns.Values[i]) * errors[i];
            (answers[i], error[i]) = (answered & 1, answered & (columns.Values[i] - actual));
            (low[i], high[i]) = (answered & (upper - actual < 0) & 1, answered & (lower - actual > 0) & 1);
            (length[i], variance[i]) = (answered & (upper - lower), answered & (standardError * standardError));
            if (goal is not null)
            {
                shown[i] = answered & (lower - wanted > 0) & 1;
            }
        }
    }

    /// <summary>Writes the run's sums into its row, which uses up its terms.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Total(int count, Span<double> row)
    {
        Square(Error, Squared, count);
        Square(Squared, Fourth, count);
        Square(Length, SquaredLength, count);
        Square(Variance, SquaredVariance, count);
        for (int sum = 0; sum < terms.Length; sum++)
        {
            row[sum] = sum == Shown && goal is null ? 0 : TreeSum.Subtree(terms[sum], count);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public Span<Wide> Column(int sum) => Lane.Over<Wide>(terms[sum]);

    /// <summary>The mean of n terms, given their sum and the sum of their squares.</summary>
    public static Measure Mean(double n, double sum, double squares) =>
        n switch
        {
            0 => new Measure { Reason = "no replication has an answer" },
            _ when !double.IsFinite(sum + squares) =>
                new Measure { Reason = "some replications' figures are infinite" },
            1 => new Measure { Value = sum, Reason = "one replication alone has an answer" },
            _ => new() { Value = sum / n, Mcse = Math.Sqrt(Math.Max(squares - (sum * sum / n), 0) / (n - 1) / n) },
        };

    /// <summary>The Monte Carlo errors are those of Morris, White and Crowther (2019, table 6).</summary>
    public MethodMeasures Summarise(double[] sums, Method method)
    {
        double n = sums[Answers];
        Measure? Share(double count) => method.HasInterval ? Mean(n, count, count) : null;
        Dictionary<string, long> Counts(bool doubts) =>
            AllReasons.Where(reason => reason.IsDoubt() == doubts && sums[Reasons + (int)reason] > 0)
                .ToDictionary(reason => reason.Key(), reason => (long)sums[Reasons + (int)reason]);
        Measure bias = Mean(n, sums[Error], sums[Squared]), variance = Mean(n, sums[Variance], sums[SquaredVariance]);
        double? spread = bias.Mcse * Math.Sqrt(n), reported = variance.Value is { } mean ? Math.Sqrt(mean) : null;
        return new MethodMeasures
        {
            Mean = bias with { Value = truth.Value + bias.Value },
            Bias = bias,
            Mse = Mean(n, sums[Squared], sums[Fourth]),
            Coverage = Share(n - sums[Low] - sums[High]),
            Length = method.HasLength ? Mean(n, sums[Length], sums[SquaredLength]) : null,
            MissLow = Share(sums[Low]),
            MissHigh = Share(sums[High]),
            EmpiricalSe = bias with { Value = spread, Mcse = spread / Math.Sqrt(2 * (n - 1)) },
            ModelSe = !method.HasInterval ? null : variance
                with
            { Value = reported, Mcse = reported > 0 ? variance.Mcse / (2 * reported) : variance.Mcse },
            Power = goal is null ? null : Share(sums[Shown]),
            Failed = Counts(doubts: false),
            Doubtful = Counts(doubts: true) is { Count: > 0 } doubtful ? doubtful : null,
        };
    }

    [MethodImpl(AggressiveInlining)]
    private void Square(int sum, int into, int count)
    {
        Span<Wide> values = Column(sum), squares = Column(into);
        for (int i = 0; i * Wide.Count < count; i++)
        {
            squares[i] = values[i] * values[i];
        }
    }
}
