using StressStrength.Studies;

namespace StressStrength.Cli.Tests.Cluster;

/// <summary>Work that is spread over two healthy silos gives the bytes of an embedded run.</summary>
[Collection(typeof(OnPostgres))]
public class SpreadTests(SpreadTests.TwoSilos shared) : IClassFixture<SpreadTests.TwoSilos>
{
    private readonly Lab lab = shared.Lab;

    [Fact]
    public async Task A_million_resamples_are_spread_over_the_silos_and_an_extension_matches_one_long_run()
    {
        const string Bootstrap = """
            model: {family: inverse-weibull, shared: [shape]}
            strength: {data: [3.1, 4.4, 5.2, 5.9, 7.3, 9.8], plan: {units: 60, failures: 6, minTime: 9.9}}
            stress: {data: [1.2, 1.8, 2.3, 2.7, 3.4, 6.1], plan: {units: 60, failures: 6, minTime: 9.9}}
            methods: [{method: boot-t, resamples: 1000000}]
            """;
        string million = await lab.Submit(Bootstrap);
        Assert.Equal(2, (await lab.Finish(million, Bootstrap)).Silos.Count);

        const string More =
            "methods: [mle, {method: boot-p, resamples: 99}]\nvary: [{stress.parameters.scale: [1, 2]}]";
        string grown = await lab.Submit(Given.Simulation(1003, More));
        await lab.Finish(grown, Given.Simulation(1003, More));
        await lab.Client.ExtendAsync(grown, 5000, Given.Cancellation);
        Assert.Equal(2006, (await lab.Finish(grown, Given.Simulation(5000, More))).Restored);
    }

    [Fact]
    public async Task A_typed_family_is_calibrated_on_two_silos_and_precision_ends_where_it_would_have()
    {
        const string Typed = """
            families: {lomax: {parameters: {k: positive, s: [0, inf]}, survival: (1 + x / s)^-k}}
            model: {family: lomax, known: {s: 2}}
            strength: {data: [3.1, 4.4, 5.2, 9.8, 31]}
            stress: {data: [0.2, 0.8, 2.3, 2.7, 6.1]}
            methods: [{method: calibrated, resamples: 200000}]
            """;
        Assert.Equal(2, (await lab.Finish(await lab.Submit(Typed), Typed)).Silos.Count);

        const string Precise = "precision: {mean: 0.001}\nvary: [{stress.parameters.scale: [1, 0.1]}]";
        string grown = await lab.Submit(Given.Simulation(1500, Precise));
        await lab.Finish(grown, Given.Simulation(1500, Precise));
        await lab.Client.ExtendAsync(grown, 1_000_000_000, Given.Cancellation);
        await lab.Finish(grown, Given.Simulation(1_000_000_000, Precise));
        StudyStatus end = await lab.Client.GetStatusAsync(grown, Given.Cancellation);
        long needed = (await lab.Client.GetResultAsync(grown, Given.Cancellation)).Scenarios!.Sum(each =>
            each.Replications
        );
        Assert.Equal((needed, needed), (end.Done, end.Total));
    }

    public sealed class TwoSilos(Postgres postgres) : IAsyncLifetime
    {
        internal Lab Lab { get; private set; } = null!;

        public async ValueTask InitializeAsync() => Lab = await Lab.Start(await postgres.CreateDatabase(), silos: 2);

        public ValueTask DisposeAsync() => Lab.DisposeAsync();
    }
}
