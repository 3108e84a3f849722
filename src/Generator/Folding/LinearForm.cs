using EffOpt.Generator.Output;

namespace EffOpt.Generator.Folding;

/// <summary>A sum of multiples of a model's scalar variables, and a constant term.</summary>
internal sealed class LinearForm(Number constant)
{
    public SortedDictionary<int, Number> Terms { get; } = [];

    public Number Constant { get; set; } = constant;

    public bool IsData => Terms.Count == 0;
}

/// <summary>A sum of terms between two limits.</summary>
internal sealed record FoldedRow(SortedDictionary<int, Number> Terms, Number Min, Number Max)
{
    /// <summary>For a row that only stands for an <c>||</c>, and has no terms: its alternatives.</summary>
    public FoldedChoice? Choice { get; init; }

    public bool HasMin => Min != double.NegativeInfinity;

    public bool HasMax => Max != double.PositiveInfinity;

    public bool IsKnown => Min.IsKnown && Max.IsKnown && Terms.Values.All(coefficient => coefficient.IsKnown);
}

/// <summary>A choice, with the rows that each of its cases may have to keep.</summary>
internal sealed record FoldedChoice(SyntaxNode Syntax, List<List<FoldedRow>> Cases);
