using System.ComponentModel;
using EffOpt.Modeling;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: a <see cref="bool"/> that may depend on variables. Its default is false.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Condition
{
    // Without a tape the answer is known already, and the clause is 1 for true, 0 for false, or this for false by a null.
    private const int Null = -1;

    private readonly LinearTape? _tape;

    internal Condition(LinearTape? tape, int clause) => (_tape, Clause) = (tape, clause);

    /// <summary>A comparison with null, which is false.</summary>
    internal static Condition NullComparison => new(null, Null);

    internal int Clause { get; }

    internal bool IsTrue => _tape is null && Clause == 1;

    internal bool IsFalse => _tape is null && Clause != 1;

    internal bool IsNullComparison => _tape is null && Clause == Null;

    /// <summary>A condition on data alone.</summary>
    public static implicit operator Condition(bool holds) => new(null, holds ? 1 : 0);

    /// <summary>Whether it holds whatever the plan.</summary>
    public static bool operator true(Condition condition) => condition.IsTrue;

    /// <summary>Whether it fails whatever the plan.</summary>
    public static bool operator false(Condition condition) => condition.IsFalse;

    /// <summary>Both conditions.</summary>
    public static Condition operator &(Condition left, Condition right)
    {
        if (left.IsTrue || right.IsFalse)
            return right;
        if (right.IsTrue || left.IsFalse)
            return left;
        return new(left._tape, left._tape!.Record(new(LinearTape.Relation.Both, 0, left.Clause, right.Clause)));
    }

    /// <summary>Either condition, of which one is on data alone.</summary>
    public static Condition operator |(Condition left, Condition right)
    {
        if (left.IsFalse || right.IsTrue)
            return right;
        if (right.IsFalse || left.IsTrue)
            return left;
        throw new InvalidOperationException("A choice between two conditions on variables is not linear.");
    }
}
