using StressStrength.Grains.Workers;

namespace StressStrength.Grains.Tests;

public class RecentTests
{
    [Fact]
    public async Task A_value_is_made_once_but_again_if_its_maker_was_cancelled_or_it_has_been_pushed_out()
    {
        var recent = new Recent<string, int>(capacity: 10);
        int made = 0;
        Task<int> Get(string key) => recent.Get(key, weight: 4, () => Task.FromResult(++made));
        Assert.True(recent.Get("a", 4, () => Task.FromCanceled<int>(new CancellationToken(true))).IsCanceled);

        // There is room for two, and b is the one unused for longest when c comes.
        int[] values = [await Get("a"), await Get("b"), await Get("a"), await Get("c"), await Get("a"), await Get("b")];
        Assert.Equal([1, 2, 1, 3, 1, 4], values);
    }
}
