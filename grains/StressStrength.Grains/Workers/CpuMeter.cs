namespace StressStrength.Grains.Workers;

/// <summary>
/// CPU time that this silo has spent and no one has booked yet. Most of it leaves with the next answer for its study,
/// and is stored with that. The silo books the rest itself.
/// </summary>
internal sealed class CpuMeter(TimeProvider clock)
{
    private readonly Dictionary<(string Owner, string Study), (double Seconds, long Since)> unbooked = [];
    private readonly Dictionary<string, double> byUser = [];

    public void Add(Claim claim, double seconds)
    {
        lock (unbooked)
        {
            byUser[claim.Owner] = byUser.GetValueOrDefault(claim.Owner) + seconds;
            Return(claim, seconds);
        }
    }

    /// <summary>Takes in time that was taken from this meter or another, and has not been stored.</summary>
    public void Return(Claim claim, double seconds)
    {
        lock (unbooked)
        {
            var (before, since) = unbooked.GetValueOrDefault((claim.Owner, claim.StudyId), (0, clock.GetTimestamp()));
            if (seconds > 0)
            {
                unbooked[(claim.Owner, claim.StudyId)] = (before + seconds, since);
            }
        }
    }

    public double Take(Claim claim)
    {
        lock (unbooked)
        {
            return unbooked.Remove((claim.Owner, claim.StudyId), out var entry) ? entry.Seconds : 0;
        }
    }

    /// <summary>The accounts in which time has lain for a while.</summary>
    public Claim[] Overdue(TimeSpan age)
    {
        lock (unbooked)
        {
            return
            [
                .. unbooked
                    .Where(entry => clock.GetElapsedTime(entry.Value.Since) >= age)
                    .Select(entry => new Claim(entry.Key.Owner, entry.Key.Study)),
            ];
        }
    }

    /// <summary>Each user's time since this was last asked, booked or not.</summary>
    public Dictionary<string, double> Lately()
    {
        lock (unbooked)
        {
            Dictionary<string, double> lately = byUser.ToDictionary();
            byUser.Clear();
            return lately;
        }
    }
}
