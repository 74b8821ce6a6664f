namespace StressStrength.Grains.Scheduling;

/// <summary>
/// Shares time equally between users, and each user's equally between their studies. Whoever has had least goes next.
/// A newcomer starts level with the least served, so neither a long absence nor a long study counts for anything.
/// </summary>
internal sealed class FairQueue<T>
{
    /// <summary>
    /// What work is charged when it starts, until its real time is known. It keeps threads from all picking alike.
    /// </summary>
    private const double Deposit = 0.25;

    private readonly Account root = new();

    public int Count => root.Waiting;

    public void Enqueue(string owner, string study, T work)
    {
        Account user = root.Open(owner),
            own = user.Open(study);
        own.Work.Enqueue(work);
        Array.ForEach([root, user, own], account => account.Waiting++);
    }

    /// <summary>The next work, and what to call with the seconds that it took.</summary>
    public (T Work, Action<double> Done) Dequeue()
    {
        var (owner, user) = root.Neediest();
        var (study, own) = user.Neediest();
        Account[] charged = [root, user, own];
        Array.ForEach(charged, account =>
            (account.Waiting, account.Running, account.Seconds) = (
                account.Waiting - 1,
                account.Running + 1,
                account.Seconds + Deposit
            )
        );
        return (own.Work.Dequeue(), Done);

        void Done(double seconds)
        {
            Array.ForEach(charged, account =>
                (account.Running, account.Seconds) = (account.Running - 1, account.Seconds + seconds - Deposit)
            );
            user.CloseIfIdle(study);
            root.CloseIfIdle(owner);
        }
    }

    private sealed class Account
    {
        private readonly Dictionary<string, Account> members = [];

        public Queue<T> Work { get; } = new();

        public double Seconds { get; set; }

        public int Waiting { get; set; }

        public int Running { get; set; }

        public Account Open(string name)
        {
            if (!members.TryGetValue(name, out Account? member))
            {
                // Level, less the deposits, which puts a newcomer just ahead.
                double least = members
                    .Values.Select(other => other.Seconds - (other.Running * Deposit))
                    .DefaultIfEmpty()
                    .Min();
                members[name] = member = new Account { Seconds = least };
            }

            return member;
        }

        public KeyValuePair<string, Account> Neediest() =>
            members.Where(member => member.Value.Waiting > 0).MinBy(member => member.Value.Seconds);

        public void CloseIfIdle(string name)
        {
            if (members[name] is { Waiting: 0, Running: 0 })
            {
                members.Remove(name);
            }
        }
    }
}
