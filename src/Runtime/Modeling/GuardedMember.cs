using EffOpt.CompilerServices;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>A constraint or an objective that may depend on a variable out of sight, with what its first reading gave.</summary>
internal abstract class GuardedMember(RowWriter first, Doubts doubts, string suspects)
{
    // A plan may miss a row by this much, and C# adds the terms in an order of its own.
    private const double Tolerance = 1e-6, RelativeTolerance = 1e-9;

    private readonly Range _rows = first.MemberRows;
    private readonly LinearObjective? _objective = first.MemberObjective;
    private readonly bool _isFiltered = first.MemberIsFiltered;

    public enum Verdict
    {
        Agrees,

        /// <summary>A condition is false where one of its rows is on a limit, which rounding would explain.</summary>
        Borderline,
        Disagrees,
    }

    public int Place { get; } = first.Member;

    public ulong Digest { get; } = first.Digest();

    /// <inheritdoc cref="RowWriter.MemberSize"/>
    public int Size { get; } = first.MemberSize;

    public Doubts Doubts => doubts;

    /// <summary>Whether it may read data that changes with the variables, and so is read again at trial points.</summary>
    public bool IsTried { get; set; }

    public string Suspects => suspects;

    /// <summary>Whether its data changes by itself, as a clock does, so that it cannot be held to its first reading.</summary>
    public bool IsVolatile { get; set; }

    public static GuardedMember Of<T>(
        RowWriter first, T owner, Doubts doubts, string suspects, Action<T, ModelBuilder> read, Func<T, object> evaluate) =>
        new Owned<T>(first, owner, doubts, suspects, read, evaluate);

    /// <summary>The <see cref="RowWriter.Fingerprints"/> of its first reading, which is now part of the program.</summary>
    public ulong[] Fingerprints(LinearProgram program, SizedNames names)
    {
        if (_objective is { } objective)
            return [Fingerprint.Of(objective.Coefficients, objective.Constant)];
        var prints = new ulong[Size];
        for (int row = _rows.Start.Value; row < _rows.End.Value; row++)
        {
            prints[names.ElementOf(row)] +=
                Fingerprint.Of(program.ColumnsOf(row), program.ValuesOf(row), program.RowLower[row], program.RowUpper[row]);
        }

        return prints;
    }

    /// <summary>Reads it again, in terms of symbols.</summary>
    public abstract void Read(ModelBuilder builder);

    /// <summary>Holds the user's own member against the stated problem, at the plan that the variables now have.</summary>
    public Verdict Judge(LinearProgram program, SizedNames names, ReadOnlySpan<double> plan)
    {
        object value = Evaluate();
        if (_objective is { } objective)
            return Matches(objective, plan, Numbers.ToDouble(value)) ? Verdict.Agrees : Verdict.Disagrees;

        if (_isFiltered)
            return ((IEnumerable<bool>)value).All(holds => holds) ? Verdict.Agrees : JudgeFailure(program, plan);

        Verdict verdict = Verdict.Agrees;
        int element = 0, row = _rows.Start.Value;
        foreach (bool holds in value as IEnumerable<bool> ?? [(bool)value])
        {
            bool isOnLimit = false;
            for (; row < _rows.End.Value && names.ElementOf(row) == element; row++)
                isOnLimit = isOnLimit || (!holds && IsOnLimit(program, row, plan));
            if (!holds && !isOnLimit)
                return Verdict.Disagrees;
            verdict = holds ? verdict : Verdict.Borderline;
            element++;
        }

        return Math.Max(1, element) == Size ? verdict : Verdict.Disagrees;
    }

    protected abstract object Evaluate();

    private static bool Matches(LinearObjective objective, ReadOnlySpan<double> plan, double value)
    {
        double sum = objective.Constant, size = Math.Abs(sum);
        double[] costs = objective.Coefficients;
        for (int column = 0; column < costs.Length; column++)
        {
            sum += costs[column] * plan[column];
            size += Math.Abs(costs[column] * plan[column]);
        }

        return Math.Abs(sum - value) <= Tolerance + (RelativeTolerance * size);
    }

    private static bool IsOnLimit(LinearProgram program, int row, ReadOnlySpan<double> plan)
    {
        double activity = program.Activity(row, plan, out double size);
        return Math.Min(activity - program.RowLower[row], program.RowUpper[row] - activity) <= Tolerance + (RelativeTolerance * size);
    }

    private Verdict JudgeFailure(LinearProgram program, ReadOnlySpan<double> plan)
    {
        for (int row = _rows.Start.Value; row < _rows.End.Value; row++)
        {
            if (IsOnLimit(program, row, plan))
                return Verdict.Borderline;
        }
        return Verdict.Disagrees;
    }

    private sealed class Owned<T>(
        RowWriter first, T owner, Doubts doubts, string suspects, Action<T, ModelBuilder> read, Func<T, object> evaluate)
        : GuardedMember(first, doubts, suspects)
    {
        public override void Read(ModelBuilder builder) => read(owner, builder);

        protected override object Evaluate() => evaluate(owner);
    }
}
