using EffOpt.Answers;
using EffOpt.Problems;

namespace EffOpt;

/// <summary>Why a problem has no plan: constraints and variables' bounds that cannot hold together.</summary>
public sealed class Conflict
{
    private readonly int[] _rows, _columns;

    internal Conflict(Problem problem, int[] rows, int[] columns, bool isIrreducible)
    {
        _rows = rows;
        _columns = columns;
        Constraints = new ComputedList<ProblemConstraint>(rows.Length, index => new(problem, rows[index]));
        Bounds = new ComputedList<ProblemVariable>(columns.Length, index => new(problem, columns[index]));
        IsIrreducible = isIrreducible;
    }

    /// <summary>The constraints, in the problem's order.</summary>
    public IReadOnlyList<ProblemConstraint> Constraints { get; }

    /// <summary>The variables whose bounds take part, in the problem's order.</summary>
    public IReadOnlyList<ProblemVariable> Bounds { get; }

    /// <summary>
    /// Whether the rest can hold without any one of the constraints. False if a limit or rounding cut the search short:
    /// they still cannot hold together, but some may be needless.
    /// </summary>
    public bool IsIrreducible { get; }

    /// <summary>Whether they could all hold if the integer variables could take fractions.</summary>
    public bool IsCausedByWholeNumbers { get; internal init; }

    /// <summary>The first few names, in a sentence.</summary>
    public override string ToString() => Wording.Of(this);

    /// <summary>The same conflict, in a problem with the same rows and columns.</summary>
    internal Conflict In(Problem problem) => new(problem, _rows, _columns, IsIrreducible);
}
