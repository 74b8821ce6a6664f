using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Grains.Tests;

public class ComputePoolTests
{
    private static readonly Claim Ann = new("ann", "slow"),
        Bob = new("bob", "tiny");
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly CpuMeter meter = new(TimeProvider.System);
    private readonly ComputePool pool;
    private int running,
        mostRunning;

    public ComputePoolTests() =>
        pool = new ComputePool(
            Options.Create(new ComputeOptions { Threads = 1, WorkingMegabytes = 100 }),
            meter,
            new ApplicationLifetime(NullLogger<ApplicationLifetime>.Instance)
        );

    [Fact]
    public async Task Endless_work_gives_way_on_the_only_thread_goes_on_afterwards_and_is_charged_though_cancelled()
    {
        using var cancel = new CancellationTokenSource(Patience);
        Task<int> endless = pool.Chunk(Ann, 0, _ => Spin(() => false), cancel.Token);
        for (int round = 0; round < 3; round++)
        {
            int turns = 0;
            Assert.Equal(1, await pool.Chunk(Bob, 0, _ => Spin(() => ++turns > 5), cancel.Token));
        }

        Assert.False(endless.IsCompleted);
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);
        Assert.Equal(1, mostRunning);
        Assert.InRange(meter.Take(Ann), 1e-6, Patience.TotalSeconds);
        Assert.Equal(7, await pool.Chunk(Bob, 0, _ => 7, Given.Cancellation).WaitAsync(Patience, Given.Cancellation));
    }

    [Fact]
    public async Task Large_work_waits_for_memory_that_paused_work_holds_and_only_tiny_work_passes_it()
    {
        using var cancel = new CancellationTokenSource(Patience);
        bool released = false;
        Task<int> holder = pool.Chunk(Ann, 80, _ => Spin(() => Volatile.Read(ref released)), cancel.Token);
        Task<bool> large = pool.Chunk(Bob, 80, _ => released, cancel.Token);
        Task<bool> smaller = pool.Chunk(Bob, 10, _ => released, cancel.Token);
        Assert.False(await pool.Chunk(Bob, 1, _ => released, cancel.Token));
        Volatile.Write(ref released, true);
        Assert.True(await large);
        Assert.True(await smaller);
        Assert.Equal(1, await holder);
    }

    [Fact]
    public async Task A_look_that_takes_long_is_given_up()
    {
        using var cancel = new CancellationTokenSource(Patience);
        Assert.Null(await pool.Glance(Ann, 0, _ => $"{Spin(() => false)}", cancel.Token));
        Assert.Equal("seen", await pool.Glance(Ann, 0, _ => "seen", cancel.Token));
    }

    /// <summary>Computes until told not to, noting how many do so at once.</summary>
    private int Spin(Func<bool> enough)
    {
        while (!enough())
        {
            mostRunning = Math.Max(mostRunning, Interlocked.Increment(ref running));
            Thread.SpinWait(10_000);
            Interlocked.Decrement(ref running);
            Interruption.Point();
        }

        return 1;
    }
}
