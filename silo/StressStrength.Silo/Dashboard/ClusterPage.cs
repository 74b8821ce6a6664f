using Microsoft.AspNetCore.Http;
using StressStrength.Formats.Web;
using StressStrength.Grains.Scheduling;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Studies;
using StressStrength.Silo.Access;
using StressStrength.Silo.Cluster;
using StressStrength.Silo.Storage;
using StressStrength.Studies;
using static StressStrength.Silo.Dashboard.StatusView;

namespace StressStrength.Silo.Dashboard;

/// <summary>
/// The cluster, live: the last hour, each silo, each user's share, and what stands still. It reads only the database.
/// Someone who is no admin sees the other users as one.
/// </summary>
internal static class ClusterPage
{
    private const int MostStalled = 20;

    /// <summary>A silo that has been quiet for longer is shown as silent, and after some minutes as gone.</summary>
    private static readonly TimeSpan Silent = 5 * Pulse.Period,
        Gone = TimeSpan.FromMinutes(3);

    public static async Task<IResult> Show(
        HttpContext context,
        Desk desk,
        Database database,
        Census census,
        StoreHealth health,
        TimeProvider clock
    )
    {
        DateTimeOffset now = clock.Now();
        List<SiloLoad> hour = await database.ReadLoad(now);
        IReadOnlyList<OpenStudy> open = await census.Open();
        SiloLoad[] silos =
        [
            .. hour.GroupBy(load => load.Silo, (_, minutes) => minutes.Last())
                .Where(load => now - load.Seen < Gone)
                .OrderBy(load => load.Silo, StringComparer.Ordinal),
        ];
        SiloLoad[] live = Array.FindAll(silos, load => now - load.Seen < Silent);
        Html Tile(string figure, string label) =>
            $"""<div><strong>{figure}</strong><span class="quiet">{label}</span></div>""";
        return Layout.Page(
            context,
            "Cluster",
            $"""
            <h1>Cluster</h1><div id="silos" data-live>
            {Html.If(health.Fault is not null, $"""<p class="notice bad">{health.Fault}, so no progress can be stored.</p>""")}
            <div class="tiles">{Tile($"{live.Length:N0}", live.Length == 1 ? "silo" : "silos")}
            {Tile($"{live.Sum(load => load.Busy):N0} of {live.Sum(load => load.Threads):N0}", "threads busy")}
            {Tile($"{open.Count(study => study.HasStarted):N0}", "studies running")}
            {Tile($"{open.Count(study => !study.HasStarted):N0}", "studies queued")}</div>
            {await Stalled(desk, open, now)}
            <div class="plots">{History("Throughput", "million fits a second", hour, now, load => load.Fits / 1e6)}
            {History("Threads at work", "threads", hour, now, load => load.Users.Values.Sum())}
            {History("Queue", "chunks waiting", hour, now, load => load.WaitingSeconds)}</div>
            <div class="plots"><section><h2>Silos</h2>{Silos(silos, now)}</section>
            <section><h2>Users, in the last hour</h2>{Users(desk.User, hour, open)}</section></div></div>
            """
        );
    }

    /// <summary>A sum over the silos, for each second, minute by minute.</summary>
    private static Html History(
        string caption,
        string unit,
        List<SiloLoad> hour,
        DateTimeOffset now,
        Func<SiloLoad, double> sum
    )
    {
        var minutes = hour.ToLookup(load => SiloLoad.MinuteOf(load.Seen) - SiloLoad.MinuteOf(now));
        (double Minute, double Rate)[] points =
        [
            .. Enumerable
                .Range(1 - LoadTable.Minutes, LoadTable.Minutes)
                .Select(minute =>
                    (
                        (double)minute,
                        minutes[minute].Sum(sum) / Math.Max(1, minutes[minute].Max(load => (double?)load.Seconds) ?? 0)
                    )
                ),
        ];
        if (!minutes.Contains(0))
        {
            // No silo has written in this minute yet.
            points = points[..^1];
        }

        var x = new Axis("minutes from now", [-LoadTable.Minutes, 0], Plot.Left, Plot.Right, whole: true);
        var y = new Axis(unit, [0, Math.Max(points.Max(point => point.Rate), 0.01)], Plot.Bottom, Plot.Top);
        Html line = Plot.Lines([points.Select(point => (x[point.Minute], y[point.Rate]))], "stroke thick");
        return new Plot(caption, x, y).Around(Plot.Series(0, line));
    }

    private static async Task<Html> Stalled(Desk desk, IReadOnlyList<OpenStudy> open, DateTimeOffset now)
    {
        OpenStudy[] stalled = [.. open.Where(study => study.IsStalled || now - study.Touched > Registry.Abandoned)];
        List<Html> lines = [];
        foreach (
            OpenStudy each in stalled.Where(study => desk.User.Admin || study.Owner == desk.User.Name).Take(MostStalled)
        )
        {
            try
            {
                StudyStatus study = desk.Describe(await desk.Find(each.Id));
                lines.Add(
                    $"""<p class="notice">{Link(study)}, of {study.Owner}: {study.Stalled ?? "It is moving again."}</p>"""
                );
            }
            catch (StudyNotFoundException)
            {
                // It has just been deleted.
            }
        }

        Html rest = Html.If(
            stalled.Length > lines.Count,
            $"""<p class="quiet">{stalled.Length - lines.Count:N0} not shown.</p>"""
        );
        return stalled is []
            ? Html.Of($"""<p class="quiet">Nothing is stalled.</p>""")
            : Html.Of($"<h2>Stalled or waiting</h2>{lines}{rest}");
    }

    private static Html Users(User viewer, List<SiloLoad> hour, IReadOnlyList<OpenStudy> open)
    {
        // No user's name is empty.
        string Shown(string user) => viewer.Admin || user == viewer.Name ? user : "";
        var studies = open.CountBy(study => Shown(study.Owner)).ToDictionary();
        var seconds = hour.SelectMany(load => load.Users)
            .AggregateBy(user => Shown(user.Key), 0.0, (sum, user) => sum + user.Value)
            .ToDictionary();
        var rows = seconds
            .Keys.Union(studies.Keys)
            .OrderByDescending(seconds.GetValueOrDefault)
            .Select(user =>
                Html.Of(
                    $"""
                    <tr><th scope="row" class="name">{(user is "" ? "everyone else" : user)}</th>
                    <td>{studies.GetValueOrDefault(user):N0}</td>
                    <td>{Cpu(seconds.GetValueOrDefault(user))}</td>
                    {AccountPages.Share(seconds.GetValueOrDefault(user), seconds.Values.Sum())}</tr>
                    """
                )
            );
        return rows.Any()
            ? Tables.Of("Users", 1, ["user", "open studies", "CPU time", "share"], rows)
            : Html.Of($"""<p class="quiet">No one has computed anything.</p>""");
    }

    private static Html Silos(SiloLoad[] silos, DateTimeOffset now)
    {
        Html Load(SiloLoad silo) =>
            now - silo.Seen < Silent
                ? Html.Of(
                    $"<td>{silo.Busy} of {silo.Threads} {Bar("Load", (double)silo.Busy / silo.Threads)}</td><td>{silo.Waiting:N0}</td>"
                )
                : Html.Of(
                    $"""<td colspan="2"><span class="state stalled">silent for {(now - silo.Seen).TotalSeconds:F0} s</span></td>"""
                );
        var rows = silos.Select(silo =>
            Html.Of($"""<tr><th scope="row">{silo.Silo}</th>{Load(silo)}<td>{silo.Engine}</td></tr>""")
        );
        return Tables.Of("Silos", 1, ["silo", "busy threads", "queue", "engine"], rows);
    }
}
