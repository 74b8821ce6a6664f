using System.Globalization;
using StressStrength.Formats.Input;

namespace StressStrength.Formats.Tests;

public class LayoutPropertyTests
{
    private const int Tables = 2000;

    [Fact]
    public void A_table_in_any_ordinary_layout_gives_its_sample_or_is_refused_and_seldom_that()
    {
        int refused = 0;
        int warned = 0;
        for (int seed = 0; seed < Tables; seed++)
        {
            var (text, keys, units) = new Writer(new Random(seed)).Table();
            try
            {
                DataFile file = Sample.Read(text, keys);
                warned += file.Source.Doubts is null ? 0 : 1;
                string read = string.Join(' ', file.Units().Split(' ').Order());
                Assert.True(units == read, $"{text}\n{keys}\nwas read as {read}");
            }
            catch (InputException)
            {
                refused++;
            }
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"Of {Tables}, {refused} were refused and {warned} warned of.");
        Assert.InRange(refused, 0, Tables / 20);
    }

    /// <summary>
    /// Writes one random sample as some person or program might, with columns and rows that have no bearing.
    /// </summary>
    private sealed class Writer(Random random)
    {
        private readonly List<(string Heading, Func<int, string> Cell)> columns = [];

        public (string Text, string Keys, string Units) Table()
        {
            double scale = Pick(30.0, 500, 20_000);
            int decimals = Pick(0, 1, 2);
            bool censored = Maybe(), counted = Maybe(0.3), comma = Maybe(0.3);
            var rows = Enumerable.Range(0, random.Next(5, 40))
                .Select(_ =>
                    (Value: Math.Round(scale * (0.5 + random.NextDouble()), decimals), Failed: !censored || Maybe(0.7),
                        Count: counted ? random.Next(1, 5) : 1))
                .ToArray();
            rows = Maybe() ? [.. rows.OrderBy(row => row.Value)] : rows;
            string Number(double value, int digits) =>
                value.ToString($"F{digits}", CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.');

            var (heading, keys) = (Pick("Load (kN)", "Hours", "Wert", "Résistance", "value"), new List<string>());
            bool marked = censored && Maybe(0.2);
            columns.Add((heading, i => Number(rows[i].Value, decimals) + (marked && !rows[i].Failed ? "+" : "")));
            if (censored && !marked)
            {
                var (failed, whole) =
                    Pick(("F", "S"), ("Failed", "Censored"), ("dead", "alive"), ("1", "0"), ("Bruch", "Durchläufer"));
                columns.Add((Pick("Status", "event"), i => rows[i].Failed ? failed : whole));
                keys.AddRange(failed is "1" or "Bruch" ? [$"status: {{failure: {failed}}}"] : []);
            }

            columns.AddRange(counted ? [(Pick("Count", "Qty", "Number of units"), i => $"{rows[i].Count}")] : []);
            columns.InsertRange(Pick(0, columns.Count), Harmless().Where(_ => Maybe(0.25)));
            bool labelled = Maybe();
            columns.InsertRange(
                0, labelled
                    ? [(Pick("Specimen", "No.", "Probeta", "番号"),
                        Pick<Func<int, string>>(i => $"{i + 1}", i => $"S-{i + 101}"))]
                    : []);

            string delimiter = comma ? Pick(";", "\t") : Pick(",", ";", "\t");
            string Line(IEnumerable<string> cells) => string.Join(delimiter, cells);
            string Summary(string label, double value) =>
                Line(columns.Select(
                    (column, i) => i == 0 ? label : column.Heading == heading ? Number(value, decimals + 1) : ""));
            string[] lines =
            [
                .. Pick<string[]>([], [], ["Tensile test"], ["# exported 2024-03-01", ""]),
                Line(columns.Select(column => column.Heading)),
                .. rows.Select((_, i) => Line(columns.Select(column => column.Cell(i)))),
                .. labelled && Maybe(0.4)
                    ? [Summary(Pick("Mean", "Promedio", "Gemiddelde"), rows.Average(row => row.Value)),
                        Summary(Pick("Max", "Máximo"), rows.Max(row => row.Value))]
                    : Array.Empty<string>(),
            ];
            var units = rows.SelectMany(row => Enumerable.Repeat($"{row.Value}{(row.Failed ? "" : "+")}", row.Count));
            return (string.Join(Pick("\n", "\r\n"), lines), string.Join(", ", keys), string.Join(' ', units.Order()));
        }

        private (string, Func<int, string>)[] Harmless() =>
            [
                (Pick("Date", "Datum"), i => $"2024-03-{1 + (i / 4):00}"),
                (Pick("Operator", "Technician"), i => i % 3 == 0 ? "Ann" : "Bo"),
                (Pick("Serial", "Seriennummer"), i => $"AX{7 * (i + 3)}K"),
                (Pick("Material", "Werkstoff"), _ => "S355"),
                ("Temperature", _ => "23"),
                ("Batch", i => $"{"ABCDE"[i / 9]}"),
                ("Notes", i => i == 2 ? "grip marks" : ""),
            ];

        private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private bool Maybe(double chance = 0.5) => random.NextDouble() < chance;
    }
}
