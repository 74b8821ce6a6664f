namespace StressStrength.Grains.Scheduling;

/// <summary>
/// Shares time equally between users, and each user's equally between their studies. Whoever has had least goes next.
/// A newcomer starts level with the least served, so neither a long absence nor a long study counts for anything.
/// </summary>
internal sealed class FairQueue<T>
    where T : class
{
    /// <summary>
    /// What work is charged when it starts, until its real time is known. It keeps threads from all picking alike.
    /// </summary>
    private const double Deposit = 0.25;

    /// <summary>No one is owed more, however long they have asked for less than their share.</summary>
    private const double MostOwed = 1;

    private readonly Account root = new();

    public int Count => root.Waiting;

    /// <summary>Whether a study is waiting that has had no turn since it came.</summary>
    public bool HasNewcomer => root.Members.Values.Any(user => user.Members.Values.Any(study => study.IsNew));

    /// <summary>Puts work at the end of its study's line, or at the head.</summary>
    public void Enqueue(string owner, string study, T work, bool first = false)
    {
        Account user = root.Open(owner),
            own = user.Open(study);
        _ = first ? own.Work.AddFirst(work) : own.Work.AddLast(work);
        Array.ForEach([root, user, own], account => account.Waiting++);
    }

    /// <summary>The next work that can start, if any can, and what to call with the seconds that it took.</summary>
    public (T? Work, Action<double> Done) Dequeue(Func<T, bool> canStart)
    {
        foreach (var (owner, user) in root.Neediest())
        {
            foreach (var (study, own) in user.Neediest())
            {
                if (own.Work.FirstOrDefault(canStart) is { } work)
                {
                    own.Work.Remove(work);
                    return (work, Start(owner, study));
                }
            }
        }

        return (null, _ => { });
    }

    private Action<double> Start(string owner, string study)
    {
        Account user = root.Members[owner];
        Account[] charged = [root, user, user.Members[study]];
        foreach (Account account in charged)
        {
            (account.Waiting, account.Running) = (account.Waiting - 1, account.Running + 1);
            (account.Seconds, account.IsNew) = (account.Seconds + Deposit, false);
        }

        return seconds =>
        {
            foreach (Account account in charged)
            {
                (account.Running, account.Seconds) = (account.Running - 1, account.Seconds + seconds - Deposit);
            }

            user.Forgive(study);
            root.Forgive(owner);
            user.CloseIfIdle(study);
            root.CloseIfIdle(owner);
        };
    }

    private sealed class Account
    {
        public Dictionary<string, Account> Members { get; } = [];

        public LinkedList<T> Work { get; } = new();

        public double Seconds { get; set; }

        public int Waiting { get; set; }

        public int Running { get; set; }

        public bool IsNew { get; set; } = true;

        public Account Open(string name)
        {
            if (!Members.TryGetValue(name, out Account? member))
            {
                // Level, less the deposits, which puts a newcomer just ahead.
                double least = Members
                    .Values.Select(other => other.Seconds - (other.Running * Deposit))
                    .DefaultIfEmpty()
                    .Min();
                Members[name] = member = new Account { Seconds = least };
            }

            return member;
        }

        public IEnumerable<KeyValuePair<string, Account>> Neediest() =>
            Members
                .Where(member => member.Value.Waiting > 0)
                .OrderBy(member => (member.Value.Seconds, !member.Value.IsNew));

        /// <summary>Brings every member to within reach of one that has just been charged.</summary>
        public void Forgive(string charged)
        {
            foreach (Account member in Members.Values)
            {
                member.Seconds = Math.Max(member.Seconds, Members[charged].Seconds - MostOwed);
            }
        }

        public void CloseIfIdle(string name)
        {
            if (Members[name] is { Waiting: 0, Running: 0 })
            {
                Members.Remove(name);
            }
        }
    }
}
