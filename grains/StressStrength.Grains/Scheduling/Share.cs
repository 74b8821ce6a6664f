namespace StressStrength.Grains.Scheduling;

/// <summary>How many pieces of work may be out with one worker at a time.</summary>
internal sealed record Share(string Worker, int Slots)
{
    /// <summary>
    /// More slots than this are bundled, so that messages grow with the silos and not with their cores.
    /// </summary>
    private const int MostLeases = 4;

    /// <summary>The slots that one lease fills.</summary>
    public int Width() => Math.Max(1, (Slots + MostLeases - 1) / MostLeases);

    public int Leases() => (Slots + Width() - 1) / Width();

    /// <summary>
    /// Deals the workers' slots out like cards, and returns one of the hands. Workers from which the hand gets no slot
    /// are listed too, since one of them may have to stand in for a worker that stalls.
    /// </summary>
    public static Share[] Deal(IReadOnlyList<Share> workers, int hand, int hands)
    {
        int DealtBefore(int slot) => (slot + hands - 1 - hand) / hands;
        int first = 0;
        return
        [
            .. workers.Select(worker =>
            {
                first += worker.Slots;
                return worker with { Slots = DealtBefore(first) - DealtBefore(first - worker.Slots) };
            }),
        ];
    }
}
