namespace StressStrength.Statistics.Expressions;

/// <summary>The words of one kind of formula, beside the functions that all have.</summary>
internal interface IVocabulary
{
    IEnumerable<string> Words { get; }

    /// <summary>What a word that was just read at a place stands for, with all that belongs to it; or null.</summary>
    Expr? Read(FormulaParser parser, string word, int place);
}
