using System.Collections.Concurrent;

namespace StressStrength.Grains.Workers;

/// <summary>
/// Threads that run what they are given at once. They are not the thread pool's, because a busy thread pool makes every
/// grain call wait. There are as many as there is work that has started, running or paused.
/// </summary>
internal sealed class ComputeThreads
{
    private static readonly TimeSpan IdleLife = TimeSpan.FromSeconds(30);

    private readonly List<Runner> idle = [];

    /// <summary>Null unless the threads are lowered.</summary>
    private readonly BlockingCollection<Action>? deliveries;

    public ComputeThreads(bool lowered, CancellationToken stopping)
    {
        if (lowered)
        {
            deliveries = [];
            stopping.Register(() => deliveries.Add(() => { }, CancellationToken.None));
            new Thread(() => Courier(deliveries, stopping)) { Name = "courier", IsBackground = true }.UnsafeStart();
        }
    }

    /// <summary>Runs some work. Its thread counts as idle from the moment that the work calls back.</summary>
    public void Start(Action<Action> work)
    {
        lock (idle)
        {
            if (idle is [.., var runner])
            {
                idle.RemoveAt(idle.Count - 1);
                runner.Give(work);
                return;
            }
        }

        var fresh = new Runner();
        fresh.Give(work);
        new Thread(() => Run(fresh)) { Name = "compute", IsBackground = true }.UnsafeStart();
    }

    /// <summary>
    /// Hands an outcome on. Doing so may make the thread pool start a thread, which would inherit a lowered priority for
    /// good, so lowered threads leave it to one that is not.
    /// </summary>
    public void Deliver(Action outcome)
    {
        if (deliveries is null)
        {
            outcome();
        }
        else
        {
            deliveries.Add(outcome);
        }
    }

    private static void Courier(BlockingCollection<Action> deliveries, CancellationToken stopping)
    {
        while (!stopping.IsCancellationRequested)
        {
            deliveries.Take(CancellationToken.None)();
        }
    }

    private void Run(Runner runner)
    {
        if (deliveries is not null)
        {
            NativeThread.LowerPriority();
        }

        void BecomeIdle()
        {
            lock (idle)
            {
                idle.Add(runner);
            }
        }

        // Nothing here may hold finished work, whose data can be large, while the thread waits.
        bool RunNext()
        {
            Action<Action>? work = runner.Take(IdleLife) ?? Retire(runner);
            work?.Invoke(BecomeIdle);
            return work is not null;
        }

        while (RunNext()) { }
    }

    /// <summary>Returns any work that came at the last moment.</summary>
    private Action<Action>? Retire(Runner runner)
    {
        lock (idle)
        {
            idle.Remove(runner);
            return runner.Take(TimeSpan.Zero);
        }
    }

    private sealed class Runner
    {
        private readonly object gate = new();
        private Action<Action>? next;

        public void Give(Action<Action> work)
        {
            lock (gate)
            {
                next = work;
                Monitor.Pulse(gate);
            }
        }

        public Action<Action>? Take(TimeSpan patience)
        {
            lock (gate)
            {
                _ = next is not null || Monitor.Wait(gate, patience);
                return Interlocked.Exchange(ref next, null);
            }
        }
    }
}
