namespace StressStrength.Statistics.Jobs;

/// <summary>
/// The tally of each of a scenario's methods, and its comparison with the study's <c>compareTo</c>. They lie side by
/// side in a row of sums.
/// </summary>
internal sealed class MethodTallies
{
    private readonly NamedMethod[] methods;
    private readonly MethodTally[] tallies;
    private readonly PairedTally?[] pairs;
    private readonly int[] rivals;
    private readonly int width;

    public MethodTallies(Scenario scenario)
    {
        Study study = scenario.Study;
        TargetValue? goal = study.Demonstrate is { } least ? TargetValue.Of(least) : null;
        methods = scenario.AllMethods;
        tallies =
            Array.ConvertAll(methods,
                each => new MethodTally(scenario.TrueValue(each.Method.Target), each.Method.Target == 0 ? goal : null));
        rivals = Array.ConvertAll(methods, own =>
            Array.FindIndex(methods, other =>
                other.Name == study.CompareTo && other.Name != own.Name && other.Method.Target == own.Method.Target));
        pairs = [.. rivals.Select((rival, i) => rival < 0 ? null : new PairedTally(tallies[i], tallies[rival]))];
        width = WidthOfEach(study);
    }

    public static int WidthOfEach(Study study) => MethodTally.Width + (study.CompareTo is null ? 0 : PairedTally.Width);

    public MethodTally this[int method] => tallies[method];

    public void Record(int method, int place, in Answer answer, Span<double> row) =>
        tallies[method].Record(place, answer, row[(method * width)..]);

    [MethodImpl(AggressiveOptimization)]
    public void Total(int count, Span<double> row)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i]?.Total(count, row[((i * width) + MethodTally.Width)..]);
        }

        for (int i = 0; i < tallies.Length; i++)
        {
            tallies[i].Total(count, row[(i * width)..]);
        }
    }

    public MethodMeasures[] Summarise(double[] sums)
    {
        MethodMeasures[] own =
            [.. tallies.Select((tally, i) => tally.Summarise(sums[(i * width)..((i + 1) * width)], methods[i].Method))];
        return [.. own.Select((measures, i) => rivals[i] < 0 ? measures : measures with
        {
            Versus = PairedTally.Summarise(
                sums[((i * width) + MethodTally.Width)..((i + 1) * width)], measures, own[rivals[i]]),
        })];
    }
}
