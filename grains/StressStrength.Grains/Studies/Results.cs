using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Options;
using StressStrength.Grains.Parts;
using StressStrength.Grains.Storage;
using StressStrength.Grains.Workers;
using StressStrength.Statistics.Jobs;
using StressStrength.Statistics.Numerics;
using StressStrength.Studies;

namespace StressStrength.Grains.Studies;

/// <summary>
/// Reads results straight from storage, and wakes no grain. What an unfinished part shows is worked out here, in the
/// reader's share of the threads.
/// </summary>
internal sealed class Results(
    Database database,
    Definitions definitions,
    ComputePool pool,
    IOptions<ComputeOptions> options
)
{
    private const string PartialWarning = "The study has not finished. These figures rest on the work stored so far.";

    /// <summary>Small enough for the first to be sent at once.</summary>
    private const int StreamedPage = 250;

    public async Task<Reading> Open(StudyRecord study, bool allowPartial, string reader) =>
        study.Progress.State == StudyState.Done || allowPartial
            ? new Reading(
                study,
                await definitions.Get(study.Number, study.Megabytes),
                study.Progress.State == StudyState.Done ? [] : await definitions.UnstartedOf(study),
                Claim.ToView(reader),
                database,
                pool,
                options.Value
            )
            : throw new StudyNotDoneException(study.ToStatus());

    /// <summary>One study's result, as far as it had come when it was opened.</summary>
    public sealed class Reading(
        StudyRecord study,
        Definition definition,
        ConcurrentDictionary<int, ScenarioResult> unstarted,
        Claim reader,
        Database database,
        ComputePool pool,
        ComputeOptions options
    )
    {
        private bool IsPartial => study.Progress.State != StudyState.Done;

        /// <summary>All of a simulation's result but its scenarios.</summary>
        public StudyResult Outline => Completed(new StudyResult { Study = definition.Study });

        /// <summary>The result with a range of its scenarios. Only the first page counts the chunks.</summary>
        public async Task<StudyResult> Page(int first, int count, CancellationToken cancellation)
        {
            StudyResult page = study.IsSimulation
                ? Outline with
                {
                    Scenarios = await Scenarios(first, count, cancellation),
                }
                : Completed(await Analysis(cancellation));
            return first == 0 ? page : page with { Run = page.Run! with { Silos = new Dictionary<string, long>() } };
        }

        /// <summary>
        /// A page of a simulation, or null if that takes more than a moment. The next try gets further.
        /// </summary>
        public async Task<StudyResult?> Glance(int first, int count, CancellationToken cancellation) =>
            await Scenarios(first, count, show => pool.Glance(reader, 0, show, cancellation)) is { } scenarios
                ? Outline with
                {
                    Scenarios = scenarios,
                }
                : null;

        public async Task<StudyResult> Whole(CancellationToken cancellation) =>
            study.IsSimulation
                ? ScenarioWarnings.Warn(
                    Outline with { Scenarios = await Scenarios(cancellation).ToListAsync(cancellation) })
                : Completed(await Analysis(cancellation));

        public async IAsyncEnumerable<ScenarioResult> Scenarios([EnumeratorCancellation] CancellationToken cancellation)
        {
            for (int first = 0; first < study.Progress.Parts; first += StreamedPage)
            {
                foreach (ScenarioResult scenario in await Scenarios(first, StreamedPage, cancellation))
                {
                    yield return scenario;
                }
            }
        }

        /// <summary>The scenarios that have ended, each with its number. This computes nothing.</summary>
        public async IAsyncEnumerable<(int Number, ScenarioResult Scenario)> Ended()
        {
            for (int first = 0; first < study.Progress.Parts; first += StreamedPage)
            {
                var stored = await Stored(first, Math.Min(StreamedPage, study.Progress.Parts - first));
                var ended = stored.Where(each => each.Value.Report is not null).OrderBy(each => each.Key);
                foreach (var (number, part) in ended)
                {
                    yield return (number, part.Report!.Scenario!);
                }
            }
        }

        /// <summary>What computes a scenario's replications again, if they would be those that were counted.</summary>
        public async Task<Scenario> JobOf(int scenario, CancellationToken cancellation)
        {
            if (await database.FindCheckpoint(study.Number, scenario) is { } stored && stored.Engine != options.Engine)
            {
                throw StudyException.OfRequest(
                    "This scenario was computed by another version or on another platform, whose replications "
                        + "differ from this server's. Submit the study again."
                );
            }

            Study own = definition.Grid.StudyOf(scenario);
            return (Scenario)await pool.Step(reader, 0, _ => options.MakeJob(own), cancellation);
        }

        private StudyResult Completed(StudyResult result) =>
            result with
            {
                Study = definition.Study with
                {
                    Replications = study.IsSimulation ? study.Progress.ItemsPerPart : null,
                },
                Partial = IsPartial ? true : null,
                Warnings =
                [
                    .. IsPartial ? [PartialWarning] : Array.Empty<string>(),
                    .. study.Warnings,
                    .. result.Warnings,
                ],
                Run = new RunInfo
                {
                    Id = study.Id,
                    Version = typeof(Results).Assembly.GetName().Version!.ToString(3),
                    Seconds = Math.Round(study.Progress.Seconds, 3),
                    Restored = study.Progress.Restored,
                    Silos = new SortedDictionary<string, long>(study.Silos.ToDictionary(), StringComparer.Ordinal),
                },
            };

        private async Task<ScenarioResult[]> Scenarios(int first, int count, CancellationToken cancellation) =>
            (await Scenarios(first, count, show => pool.Step(reader, 0, show, cancellation)))!;

        private async Task<ScenarioResult[]?> Scenarios(
            int first,
            int count,
            Func<Func<CancellationToken, ScenarioResult[]?>, Task<ScenarioResult[]?>> compute
        )
        {
            int[] parts = [.. Enumerable.Range(0, study.Progress.Parts).Skip(first).Take(count)];
            var stored = await Stored(first, parts.Length);
            ScenarioResult Show(int part)
            {
                Interruption.Point();
                var (report, checkpoint) = stored.GetValueOrDefault(part);
                ScenarioResult Summarise(IReadOnlyList<Block> blocks) =>
                    ((Scenario)options.MakeJob(definition.Grid.StudyOf(part))).Summarise(blocks);
                ScenarioResult scenario =
                    report?.Scenario
                    ?? (
                        checkpoint?.Engine == options.Engine
                            ? Summarise(checkpoint.Blocks)
                            : unstarted.GetOrAdd(part, _ => Summarise([]))
                    );
                return scenario with { Settings = definition.Grid.SettingsOf(part) };
            }

            bool IsAtHand(int part) =>
                stored.TryGetValue(part, out var row) ? row.Report is not null : unstarted.ContainsKey(part);
            return parts.All(IsAtHand)
                ? Array.ConvertAll(parts, Show)
                : await compute(_ => Array.ConvertAll(parts, Show));
        }

        private async Task<StudyResult> Analysis(CancellationToken cancellation)
        {
            if ((await Stored(0, 1)).GetValueOrDefault(0).Report?.Dataset is { } finished)
            {
                return finished;
            }

            if (!definition.IsTooSlowToPreview)
            {
                List<Block> blocks = await database.ReadResamples(study.Number, options.Engine);
                StudyResult Conclude(CancellationToken token) =>
                    ((SingleJob)options.MakeJob(definition.Study)).Conclude(blocks, token);
                if (
                    await pool.Glance(reader, Footprint.ToRead(definition.Study), Conclude, cancellation) is { } preview
                )
                {
                    return preview;
                }
            }

            definition.IsTooSlowToPreview = true;
            throw StudyNotDoneException.WithNoPreview(study.ToStatus());
        }

        /// <summary>A finished result must not mix in the parts of a later extension.</summary>
        private async Task<Dictionary<int, (PartReport? Report, Checkpoint? Checkpoint)>> Stored(int first, int count)
        {
            var parts = await database.ReadParts(study.Number, first, count);
            StudyRecord? now = await database.FindStudy(study.Id);
            if (now?.Number != study.Number || (!IsPartial && now.Progress.ItemsPerPart != study.Progress.ItemsPerPart))
            {
                throw new TimeoutException($"Study {study.Id} changed while its result was being read.");
            }

            return IsPartial || parts.Values.Count(part => part.Report is not null) == count
                ? parts
                : throw new InvalidDataException($"Study {study.Id} is done, but the store lacks some of its results.");
        }
    }
}
