using System.ComponentModel;
using EffOpt.Modeling;
using Relation = EffOpt.Modeling.LinearTape.Relation;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: a <see cref="bool"/> that may depend on variables. Its default is false.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct Condition
{
    // Without a tape the answer is known already, and the clause is 1 for true, 0 for false, or this for false by a null.
    // With one, it is a position on the tape, or the complement of the column of a bool variable.
    private const int Null = -1;

    private readonly LinearTape? _tape;

    internal Condition(LinearTape? tape, int clause) => (_tape, Clause) = (tape, clause);

    /// <summary>A comparison with null, which is false.</summary>
    internal static Condition NullComparison => new(null, Null);

    internal int Clause { get; }

    /// <summary>What an item of a family was made for, as <see cref="FamilyLabels"/> numbers it, or 0. No operator passes it on.</summary>
    internal int Subject { get; private init; }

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
            return right.About(0);
        if (right.IsTrue || left.IsFalse)
            return left.About(0);
        return new(left._tape, left._tape!.Record(new(Relation.Both, 0, left.Clause, right.Clause)));
    }

    /// <summary>Either condition.</summary>
    public static Condition operator |(Condition left, Condition right)
    {
        if (left.IsFalse || right.IsTrue)
            return right.About(0);
        if (right.IsFalse || left.IsTrue)
            return left.About(0);
        return new(left._tape, left._tape!.Record(new(Relation.Either, 0, left.Clause, right.Clause)));
    }

    /// <summary>The opposite.</summary>
    public static Condition operator !(Condition condition) =>
        condition._tape is { } tape ? new Condition(tape, tape.Record(new(Relation.Not, 0, condition.Clause))) : !condition.IsTrue;

    /// <summary>One condition and not the other.</summary>
    public static Condition operator ^(Condition left, Condition right)
    {
        if (left._tape is null)
            return left.IsTrue ? !right : right.About(0);
        return right._tape is null
            ? right ^ left
            : !new Condition(left._tape, left._tape.Record(new(Relation.Same, 0, left.Clause, right.Clause)));
    }

    internal Condition About(int subject) => this with { Subject = subject };

    /// <summary>That a bool variable is true, from its symbol or its value.</summary>
    internal static Condition Of(LinearTape tape, double variable) =>
        Symbol.IsNumber(variable) ? variable != 0 : new Condition(tape, ~Symbol.Index(variable));

    /// <summary><c>test ? whenTrue : whenFalse</c>, in the form that needs the fewest helpers.</summary>
    internal static Condition Choose(Condition test, Condition whenTrue, Condition whenFalse)
    {
        if (test._tape is null)
            return test.IsTrue ? whenTrue : whenFalse;
        if (whenTrue._tape is null)
            return whenTrue.IsTrue ? test | whenFalse : !test & whenFalse;
        if (whenFalse._tape is null)
            return whenFalse.IsTrue ? !test | whenTrue : test & whenTrue;

        // As in 'if (test) fits &= more'.
        if (whenTrue.Clause >= 0 && test._tape.ClauseAt(whenTrue.Clause) is { Relation: Relation.Both or Relation.Either } step
            && step.First == whenFalse.Clause)
        {
            var more = new Condition(test._tape, step.Second);
            return step.Relation == Relation.Both ? whenFalse & (!test | more) : whenFalse | (test & more);
        }
        return (!test | whenTrue) & (test | whenFalse);
    }
}
