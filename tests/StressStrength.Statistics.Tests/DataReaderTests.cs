using CsCheck;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Samples;
using StressStrength.Studies;

namespace StressStrength.Statistics.Tests;

public class DataReaderTests
{
    [Fact]
    public void Rows_are_sorted_and_ties_keep_their_order_across_many_buckets() =>
        Gen.Select(Gen.Int[1, 40], Gen.Int[1, 9], (value, failures) => new Observation(value, failures))
            .Array[30_000]
            .ForAll(3, data => Assert.Equal(
                data.OrderBy(row => row.Value).Select(row => new Row(row.Value, row.Failures, 0)),
                new DataReader(new() { Data = data }, "strength", FamilyCatalog.Weibull, null, Support.Positive).Read()
                    .Rows));
}
