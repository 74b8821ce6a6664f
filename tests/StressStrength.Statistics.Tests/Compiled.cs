using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

/// <summary>Formulas as a routine, called as a <see cref="Tape"/> is. Only the variables move.</summary>
internal sealed class Compiled(Expr[] formulas, int variables)
{
    private readonly Routine routine = new(
        () => formulas.Select((formula, i) => new Assignment(Expr.Variable(variables + i), formula)),
        leaf => !leaf.ByRow);

    /// <summary>The results in the last lane. The other lanes hold NaN.</summary>
    public double[] At<T>(double[] values, params double[][][] tables) where T : unmanaged, ILanes<T>
    {
        static T InLastLane(double value) => T.Select(Lane.First<T>(T.Count - 1), double.NaN, value);
        var workspace = new Workspace<T>(variables + formulas.Length);
        Array.ConvertAll(values, InLastLane).CopyTo(workspace.All);
        Table<T>[] lanes = Array.ConvertAll(tables, columns =>
        {
            var table = new Table<T>(columns.Length);
            table.Resize(columns[0].Length);
            foreach (var (i, column) in columns.Index())
            {
                Array.ConvertAll(column, InLastLane).CopyTo(table[i]);
            }

            return table;
        });
        new Kernel<T>(routine, workspace, lanes).PrepareAndRun();
        return Array.ConvertAll(workspace.All[variables..].ToArray(), result => Lane.Get(result, T.Count - 1));
    }
}
