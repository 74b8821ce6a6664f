using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics;

namespace StressStrength.Statistics.Expressions;

/// <summary>
/// Reads arithmetic by recursive descent. ^ binds to the right, and above a minus sign: -x^2 is −(x²), and x^-k is
/// allowed. The grammar is five lines, and writing it out is what lets the depth be limited and each slip be explained.
/// </summary>
internal sealed partial class FormulaParser
{
    private static readonly Dictionary<string, Func<Expr, Expr>> Functions = new()
    {
        ["exp"] = Expr.Exp,
        ["log"] = Expr.Log,
        ["ln"] = Expr.Log,
        ["sqrt"] = x => Expr.Power(x, 0.5),
        ["expm1"] = x => Expr.Apply(Op.Expm1, x),
        ["log1p"] = x => Expr.Log1p(x),
        ["pnorm"] = Phi,
        ["qnorm"] = p => Expr.Apply(Op.InverseLogPhi, Expr.Log(p)),
        ["erf"] = x => 1 - (2 * Phi(-Constants.Sqrt2 * x)),
        ["erfc"] = x => 2 * Phi(-Constants.Sqrt2 * x),
        ["sin"] = x => Expr.Apply(Op.Sin, x),
        ["cos"] = x => Expr.Apply(Op.Cos, x),
        ["tan"] = x => Expr.Apply(Op.Sin, x) / Expr.Apply(Op.Cos, x),
        ["asin"] = x => 2 * Expr.Apply(Op.Atan, x / (1 + Expr.Apply(Op.Sqrt, (1 - x) * (1 + x)))),
        ["acos"] = x => 2 * Expr.Apply(Op.Atan, Expr.Apply(Op.Sqrt, (1 - x) / (1 + x))),
        ["atan"] = x => Expr.Apply(Op.Atan, x),
        ["sinh"] = x => 0.5 * (Expr.Apply(Op.Expm1, x) - Expr.Apply(Op.Expm1, -x)),
        ["cosh"] = x => 0.5 * (Expr.Exp(x) + Expr.Exp(-x)),
        ["tanh"] = x => 1 - (2 * (1 / (1 + Expr.Exp(2 * x)))),
        ["gamma"] = x => Expr.Exp(Expr.Apply(Op.LogGamma, x)),
        ["lgamma"] = x => Expr.Apply(Op.LogGamma, x),
    };

    /// <summary>The cdfs that take shapes after their x: what those are called, and the cdf's logit.</summary>
    private static readonly Dictionary<string, (string[] Shapes, Func<Expr, Expr[], Expr> Logit)> Cdfs = new()
    {
        ["pgamma"] = (["shape"], (x, shapes) => Expr.Apply(Op.GammaLogit, [Expr.Log(x), .. shapes])),
        ["pbeta"] = (["a", "b"], (x, shapes) => Expr.Apply(Op.BetaLogit, [Logit(x), .. shapes])),
    };

    private readonly string text, path;
    private readonly IReadOnlyDictionary<string, Expr> names;
    private Match token;
    private int depth, tokens;

    private FormulaParser(string text, string path, IReadOnlyDictionary<string, Expr> names) =>
        (this.text, this.path, this.names, token) = (text, path, names, Token.Match(text));


    /// <summary>The character at which the next token begins, counted from 1.</summary>
    public int Place => token.Index + 1;

    private IVocabulary? Vocabulary { get; init; }

    [GeneratedRegex(@"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?|[\p{L}_][\p{L}0-9_]*|\*\*|\S")]
    private static partial Regex Token { get; }

    /// <param name="text">The formula.</param>
    /// <param name="path">Where it is in the study.</param>
    /// <param name="names">What each name in it stands for.</param>
    public static Expr Parse(string text, string path, IReadOnlyDictionary<string, Expr> names) =>
        new FormulaParser(text, path, names).Whole();

    /// <summary>A formula whose own words may have more after them, such as a dot and a name.</summary>
    public static Expr Parse(string text, string path, IVocabulary vocabulary) =>
        new FormulaParser(text, path, new Dictionary<string, Expr>()) { Vocabulary = vocabulary }.Whole();

    public static bool IsName(string word) =>
        word is [var first, ..] && (char.IsLetter(first) || first == '_') && Token.Match(word).Value == word;

    public bool Skip(string wanted) => token.Value == wanted && Next() == wanted;

    public string Name() => IsName(token.Value) ? Next() : throw Unexpected("a name");

    public Expr Bracketed()
    {
        Expr inside = Skip("(") ? Sum() : throw Unexpected("an opening bracket");
        return Skip(")") ? inside : throw Unexpected("a closing bracket or an operator");
    }

    /// <summary>A fault in what stands at a place.</summary>
    public StudyException Fault(int place, string word, string problem) =>
        StudyException.At(path, $"has {Wording.Quote(word)} at character {place}, {problem}");

    private Expr Whole()
    {
        Expr formula = Sum();
        return token.Success ? throw Unexpected("an operator, such as * for a product,") : formula;
    }

    private static Expr Phi(Expr z) => Expr.Exp(Expr.Apply(Op.LogPhi, z));

    private static Expr Logit(Expr p) => Expr.Log(p) - Expr.Log1mExp(-Expr.Log(p));

    private Expr Sum()
    {
        Expr sum = Product();
        while (token.Value is "+" or "-" or "−")
        {
            sum = Next() == "+" ? sum + Product() : sum - Product();
        }

        return sum;
    }

    private Expr Product()
    {
        Expr product = Signed();
        while (token.Value is "*" or "/")
        {
            product = Next() == "*" ? product * Signed() : product / Signed();
        }

        return Expr.JoinExps(product);
    }

    private Expr Signed()
    {
        if (depth++ > Limits.Nesting)
        {
            throw StudyException.At(path, $"is nested past the limit of {Limits.Nesting} levels.");
        }

        Expr value = token.Value is "+" or "-" or "−" ? (Next() == "+" ? Signed() : -Signed()) : Power();
        depth--;
        return value;
    }

    private Expr Power()
    {
        Expr atom = Atom();
        return Skip("^") || Skip("**") ? Expr.Power(atom, Signed()) : atom;
    }

    private Expr Atom()
    {
        string word = token.Value;
        if (word == "(")
        {
            return Bracketed();
        }

        if (word is [>= '0' and <= '9', ..] or ['.', _, ..])
        {
            return double.Parse(Next(), CultureInfo.InvariantCulture);
        }

        if (!IsName(word))
        {
            throw Unexpected("a number, a name or a bracket");
        }

        int place = Place;
        Next();
        bool called = token.Value == "(";
        if (!(called && IsFunction(word)) && Vocabulary?.Read(this, word, place) is { } own)
        {
            return own;
        }
        return names.TryGetValue(word, out Expr? named) && !(called && IsFunction(word)) ? named
            : Functions.TryGetValue(word, out var function) ? function(Bracketed())
            : Cdfs.ContainsKey(word) ? Cdf(word)
            : word == "pi" ? Math.PI
            : word == "e" ? Math.E
            : called ? throw Fault(
                place, word, $"which is not a function. {Wording.Suggest(word, Functions.Keys.Concat(Cdfs.Keys))}")
            : throw Fault(place, word,
                $"which is not one of its names. {Wording.Suggest(word, Vocabulary?.Words ?? names.Keys)}");
    }

    private static bool IsFunction(string word) => Functions.ContainsKey(word) || Cdfs.ContainsKey(word);

    private Expr Cdf(string name)
    {
        var (wanted, logit) = Cdfs[name];
        string form = $"{name}(x, {string.Join(", ", wanted)})";
        Expr x = Skip("(") ? Sum() : throw Unexpected("an opening bracket");
        Expr[] shapes = Array.ConvertAll(wanted, _ => Skip(",") ? Sum() : throw Unexpected($"a comma, as in {form},"));
        StudyException.Require(!shapes.Any(shape => shape.ByRow), path,
            $"has x in a shape of {name}. It can be only in the first argument, as in {form}.");
        return Skip(")")
            ? Expr.Exp(-Expr.Log1pExp(-logit(x, shapes)))
            : throw Unexpected($"a closing bracket, as in {form},");
    }

    private string Next()
    {
        string taken = token.Value;
        token = token.NextMatch();
        return ++tokens <= Limits.FormulaTokens
            ? taken
            : throw StudyException.At(path, $"is past the limit of {Limits.FormulaTokens} names, numbers and signs.");
    }

    private StudyException Unexpected(string wanted) =>
        StudyException.At(path,
            token.Success
                ? $"needs {wanted} at character {token.Index + 1}, before {Wording.Quote(text[token.Index..])}."
                : $"needs {wanted} where it ends.");
}
