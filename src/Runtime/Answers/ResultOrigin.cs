namespace EffOpt.Answers;

/// <summary>The plan, and the row or column, that a result was read from.</summary>
/// <remarks>All origins are equal, so that two results are equal when their names and numbers are.</remarks>
internal readonly record struct ResultOrigin(Plan Plan, int Index)
{
    public bool Equals(ResultOrigin other) => true;

    public override int GetHashCode() => 0;

    /// <summary>A price of the plan's weighted sum, in the units of the first criterion.</summary>
    public double InFirstCriterion(double price) => price == 0 ? 0 : price / Plan.Sheet.WeightOf(0, Plan);
}
