using CsCheck;
using StressStrength.Statistics.Expressions;
using StressStrength.Statistics.Families;
using StressStrength.Statistics.Fitting;
using StressStrength.Statistics.Models;
using StressStrength.Statistics.Numerics;

namespace StressStrength.Statistics.Tests;

public class CompilerTests
{
    private static readonly Expr X = Expr.Column(0, 0),
        Weight = Expr.Column(0, 1),
        Indicator = Expr.IndicatorColumn(0, 2);
    private static readonly Expr[] Parameters = [Expr.Variable(0), Expr.Variable(1)];

    /// <summary>Formulas that have a value for any arguments of order one.</summary>
    private static Gen<Expr> Formulas(int depth) =>
        depth == 0
            ? Gen.OneOfConst(X, Parameters[0], Parameters[1], X, 0.5)
            : Gen.Select(Gen.Int[0, 13], Formulas(depth - 1), Formulas(depth - 1), (op, a, b) => op switch
                {
                    0 or 1 => a + b,
                    2 => a - b,
                    3 or 4 => a * b,
                    5 => a / (2 + (b * b)),
                    6 => Expr.Exp(-(a * a)),
                    7 => Expr.Log(2 + (a * a)),
                    8 => Expr.Log1pExp(a),
                    9 => Expr.Log1mExp(1 + (a * a)),
                    10 => Expr.Apply(Op.LogPhi, a),
                    11 => Expr.Apply(Op.Atan, a) * Expr.Apply(Op.Cos, b),
                    12 => Expr.Apply(Op.Sqrt, 1 + (a * a)),
                    _ => Expr.Log1p(a * a),
                });

    [Fact]
    public void Compiled_sums_and_their_derivatives_match_the_interpreter_with_the_same_bits_at_every_width() =>
        Gen.Select(Formulas(3), Gen.OneOfConst(Weight, Indicator, 1), Gen.Int[1, 70])
            .Where(each => each.Item1.ByRow)
            .ForAll(60, each =>
            {
                var (term, weight, rows) = each;
                var random = new Random(rows);
                double[] Column(Func<double> next) => [.. Enumerable.Range(0, rows).Select(_ => next())];
                double[][] table =
                [
                    Column(() => random.NextDouble() - 0.3),
                    Column(() => random.Next(-2, 4)),
                    Column(() => random.Next(2)),
                ];
                Expr sum = Expr.Sum(weight, term);
                double[] expected = new Tape(Differentiator.Expand(sum, Parameters, order: 2)).Evaluate(
                    [0.7, -0.4], table);
                var compiled = new Compiled(
                    Differentiator.Expand(sum, Parameters, order: 2, LinearForm.SeparateSums), Parameters.Length);
                double[] found = compiled.At<Narrow>([0.7, -0.4], table);
                Assert.All(expected.Zip(found), pair => Compute.AssertClose(pair.First, pair.Second, 1e-9, 1e-9));
                Assert.Equal(found, compiled.At<Scalar>([0.7, -0.4], table));
                Assert.Equal(found, compiled.At<Wide>([0.7, -0.4], table));
            });

    // Σ x^k over the rows 1, −1 and 1 is 3 for an even k and 1 for an odd one, and Σ k over k up to 300 is 45,150.
    [Fact]
    public void A_tape_too_long_for_one_loop_is_split_and_keeps_every_sum()
    {
        List<Expr> powers = [X * Parameters[0]];
        while (powers.Count < 300)
        {
            powers.Add(powers[^1] * X);
        }

        Expr total = Expr.Total(powers.Select((power, i) => (i + 1) * Expr.Sum(1, power)));
        Assert.Equal([45_150 + (2 * 150 * 151)],
            new Compiled([total], 1).At<Narrow>(
                [1], [[1, -1, 1]]));
    }

    // Each of the 40 terms is −e^−x to rounding, though each factor of the product rounds to 1.
    [Fact]
    public void A_sum_of_logs_keeps_its_digits_when_every_factor_is_close_to_1()
    {
        double[][] table = [[.. Enumerable.Repeat(1.0, 40)]];
        Expr[] sums = [Expr.Sum(1, Expr.Log1mExp(X * Parameters[0])), Expr.Sum(1, Expr.Log1pExp(-X * Parameters[0]))];
        double[] found = new Compiled(sums, 1).At<Narrow>([50], table);
        Compute.AssertClose(-40 * Math.Exp(-50), found[0], 1e-11);
        Compute.AssertClose(40 * Math.Exp(-50), found[1], 1e-11);
    }

    [Theory]
    [InlineData(1e-20)]
    [InlineData(1e20)]
    [InlineData(-1)]
    public void A_product_that_leaves_the_positive_doubles_gives_no_number(double factor) =>
        Assert.Equal([double.NaN],
            new Compiled([Expr.Sum(1, Expr.Log(X + Parameters[0]))], 1).At<Narrow>([factor], [new double[32]]));

    [Fact]
    public void A_sum_of_the_data_alone_is_prepared_once_and_the_rest_has_one_exp_a_row()
    {
        Formulas weibull = FamilyCatalog.Weibull.Multiplier!.Form.With([.. Parameters, 1]);
        Expr likelihood = LogLikelihood.Separated(weibull, [new(Term.Density, X, Indicator)]);
        Expr[] terms = Lowering.ToElementary(
            Differentiator.Expand(likelihood, Parameters, order: 2, LinearForm.SeparateSums)[1..]);
        var schedule = new Schedule([.. terms.Select((term, i) => new Assignment(Expr.Variable(2 + i), term))], leaf =>
            !leaf.ByRow);
        Op[] perRow =
            [.. schedule.Run.Where(stage => stage.Table == 0).SelectMany(stage => stage.Nodes, (_, node) => node.Op)];

        // They are Σ H, Σ H t and Σ H t², beside Σ 1 and Σ t.
        Assert.Equal((1, 0, 3),
            (perRow.Count(op => op == Op.Exp), perRow.Count(op => op == Op.Log), perRow.Count(op => op == Op.Sum)));
        Assert.Equal(2, schedule.Prepared.Count(node => node.IsSum));
    }

    [Fact]
    public void Scenarios_that_differ_only_in_their_numbers_share_their_compiled_code()
    {
        static FitRoutines Routines(double known, int units)
        {
            Design design = Compute.Job(
                    $$$"""
                    replications: 1
                    families: {f: {parameters: {c: positive, k: positive}, survival: '(1 + x^c)^(-k)'}}
                    model: {family: f, known: {c: {{{known}}}}}
                    strength: &side {parameters: {k: {{{known}}}}, plan: {units: {{{units}}}, failures: 5}}
                    stress: *side
                    """
                )
                .Design;
            return FitRoutines.Of(WorkingModel.Of(design.Model), design.Layouts);
        }

        // A cache that other tests fill may be emptied between two calls, but not again and again.
        Assert.Contains(true, Enumerable.Range(0, 3).Select(_ => Routines(1, 10) == Routines(2, 30)));
    }

    [Fact]
    public void A_routine_cannot_reach_past_its_workspace() =>
        Assert.Throws<InvalidOperationException>(
            new Kernel<Narrow>(new(() => [new(Expr.Variable(5), Parameters[0])]), new(5)).Run);
}
