using System.Globalization;
using EffOpt.Problems;

namespace EffOpt;

/// <summary>
/// An immutable linear problem with one to twelve criteria and perhaps a preference. Any number of threads may share one.
/// </summary>
public sealed class Problem
{
    /// <summary>Takes over <paramref name="program"/>, which nothing may change afterwards.</summary>
    internal Problem(LinearProgram program, ProblemNames names)
    {
        Program = program;
        Names = names;
    }

    /// <summary>The problem's name.</summary>
    public string Name => Names.Title;

    /// <summary>The variables, in the order of a plan's values, and then any helpers that a class needs.</summary>
    public IReadOnlyList<ProblemVariable> Variables => new ComputedList<ProblemVariable>(Program.Columns, index => new(this, index));

    /// <summary>The constraints, and then any helper rows that a class needs.</summary>
    public IReadOnlyList<ProblemConstraint> Constraints => new ComputedList<ProblemConstraint>(Program.Rows, index => new(this, index));

    /// <summary>The criteria, in order.</summary>
    public IReadOnlyList<ProblemObjective> Criteria => new ComputedList<ProblemObjective>(Program.CriterionCount, index => new(this, index));

    /// <summary>The objective that picks among the efficient plans, if there is one.</summary>
    public ProblemObjective? Preference => Program.HasPreference ? new(this, Program.CriterionCount) : null;

    internal LinearProgram Program { get; }

    internal ProblemNames Names { get; }

    /// <summary>How many of the variables and of the constraints are the user's own, and so appear in answers.</summary>
    internal (int Variables, int Constraints) OwnSize =>
        Names.Helpers is { } helpers ? (helpers.Variables, helpers.Stated.Rows) : (Program.Columns, Program.Rows);

    /// <summary>The problem's name and size.</summary>
    public override string ToString() => string.Create(
        CultureInfo.InvariantCulture,
        $"{Name}: {Program.Columns:N0} variables, {Program.Rows:N0} constraints, {Program.Nonzeros:N0} nonzeros");
}
