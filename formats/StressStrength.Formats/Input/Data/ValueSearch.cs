using StressStrength.Formats.Input.Tables;

namespace StressStrength.Formats.Input.Data;

/// <summary>Finds a sample's values: in two columns of bounds, in lists of failures and survivors, or in one.</summary>
internal sealed class ValueSearch(Layout layout, Origin origin)
{
    public void Run()
    {
        if (origin.Source.From is null)
        {
            FindBounds();
        }

        FindLists();
        if (!layout.Has(Role.Values))
        {
            layout.Use(Role.Values, Choose(Candidates()));
        }
    }

    private static bool HoldsBounds(Column column) =>
        column.Filled.All(
            cell => cell.Shape == Shape.Number || cell.IsDuration || Vocabulary.OpenBound.IsMatch(cell.Text));

    /// <summary>Two neighbours, headed like from and to.</summary>
    private void FindBounds()
    {
        var pairs = layout.Columns
            .Zip(layout.Columns.Skip(1), (from, to) => (From: from, To: to))
            .Where(pair => Headings.Lower.IsMatch(pair.From.Heading) && Headings.Upper.IsMatch(pair.To.Heading))
            .Where(pair => layout.Unclaimed.Contains(pair.From) && !layout.IsSetAside(pair.To))
            .Where(pair => HoldsBounds(pair.From) && HoldsBounds(pair.To))
            .ToArray();
        if (Array.FindAll(pairs, pair => AreOwnBounds(pair.From, pair.To)) is [var (lower, upper)])
        {
            layout.Use(Role.From, lower);
            layout.Use(Role.Values, upper);
            layout.SetAside(pairs.Where(pair => pair.To != upper).SelectMany(pair => new[] { pair.From, pair.To }));
        }
    }

    /// <summary>They are if they are declared or name this side, or if nothing else could be the values.</summary>
    private bool AreOwnBounds(Column lower, Column upper)
    {
        if (layout.Has(Role.Values))
        {
            return upper == layout.Values;
        }

        return Headings.SideOf($"{lower.Heading} {upper.Heading}") is { } side
            ? side == origin.Side
            : layout.Unclaimed.Except([lower, upper]).All(column => column.Role != Role.Values);
    }

    /// <summary>Columns headed like failures and survivors are lists, if there are no values to count at.</summary>
    private void FindLists()
    {
        Column[] numeric = [.. layout.Unclaimed.Where(column => column.HasNumbers && column.Role != Role.RowNumbers)];
        Column[] survivors = Array.FindAll(numeric, column => Vocabulary.MentionsSurvivor.IsMatch(column.Heading));
        Column[] failures = layout.Has(Role.Values)
            ? [layout.Values]
            : [.. numeric.Except(survivors).Where(column => column.Role != Role.Text)];
        if (failures is not [var failed] || survivors is not [var survived])
        {
            return;
        }

        bool areCounts = survived.IsSmallAndWhole && (survived.IsFilledLike(failed) || !failed.IsSmallAndWhole);
        if (areCounts || !Headings.MentionsFailure.IsMatch(failed.Heading))
        {
            return;
        }

        // Where 1, 2, 3 are the values, counts with blanks for none look just like two lists beside row numbers.
        var steps = Array.Find(layout.Unclaimed, column => column is { Role: Role.RowNumbers, MayBeValues: true });
        if (steps is not null && !layout.Has(Role.Values) && failed.IsSmallAndWhole && survived.IsSmallAndWhole)
        {
            throw origin.Ask(
                $"columns {failed} and {survived} could list values, "
                + $"or count the units at each value in column {steps}.",
                $"Choose the values with {origin.Setting("column")}.",
                [
                    new($"They count the units at each value in column {steps}", ("column", steps.Key)),
                    new("They list the values of failures and survivors", ("column", failed.Key)),
                ]);
        }

        layout.Use(Role.Values, failed);
        layout.Use(Role.SurvivorValues, survived);
    }

    /// <summary>The columns that could hold the values.</summary>
    private Column[] Candidates()
    {
        Column[] numeric = Array.FindAll(layout.Unclaimed, column => column.HasNumbers);
        Column[] measured = Array.FindAll(numeric, column => column.Role == Role.Values);
        Column[] numbered = Array.FindAll(numeric, column => column is { Role: Role.RowNumbers, MayBeValues: true });
        Column[] rest = Array.FindAll(numeric, column => column.Role != Role.RowNumbers);

        // Beside nothing but small whole numbers, 1, 2, 3 may be the values, and the others their counts.
        return measured switch
        {
            [{ IsSmallAndWhole: true }] => [.. numbered, .. measured],
            [_, ..] => measured,
            _ when numbered.Length > 0 && rest.All(column => column.IsSmallAndWhole) => numbered,
            _ => rest.Length == 1 ? rest : numeric,
        };
    }

    private Column Choose(Column[] candidates)
    {
        if (Array.FindAll(candidates, column => layout.SideOf(column) == origin.Side) is [var named])
        {
            return named;
        }

        string key = origin.Setting("column");
        var choices = candidates.Select(
            column => new Choice($"The {origin.Side} is in column {column}", ("column", column.Key)));
        return candidates switch
        {
            [] => throw origin.Fault($"no column is left for the values. Name one as {key}."),
            [var only] when !origin.MustNameSide || layout.Filter.Columns.Any() => only,
            [var only] => throw origin.Ask(
                $"nothing says whether column {only} is the strength or the stress.",
                $"Choose the values with {key}, or this side's rows with {origin.Setting("where")}. "
                    + "A side may instead be a fixed value, or in a file of its own.",
                choices),
            _ => throw origin.Ask(
                $"{Phrases.Few("column", candidates)} each hold numbers.",
                $"Choose the values with {key}. "
                    + "If they are halves of numbers such as 1204,5, set decimal to comma instead.",
                choices),
        };
    }
}
