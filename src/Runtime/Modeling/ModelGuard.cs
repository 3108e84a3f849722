using System.Numerics;
using System.Runtime.CompilerServices;
using EffOpt.CompilerServices;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>Holds a problem against its class, where the generator could not see all that the members read.</summary>
/// <remarks>
/// What is read as data must not change with the variables. So each doubtful member is read again with the variables at a trial
/// point, and must give the same numbers. That guards every status, and the optimality of a plan, which no look at the plan
/// itself can. Once a plan is written, the user's own members are also run, and must agree with the problem there.
/// </remarks>
internal sealed class ModelGuard(VariableMap map, ModelBuilder builder) : IDisposable
{
    // Random data can repeat itself, but hardly this often.
    private const int Repeats = 24;

    private const int MostCornersChecked = 8;

    private const string Changes = "reads as data something that changes with the variables";

    // Threads may share a model that they only read, and must not take one another's trial values for the model's own.
    private static readonly ConditionalWeakTable<IModelPart, object> Gates = [];

    private readonly VariableValues _variables = new(map, builder);
    private readonly List<GuardedMember> _members = [];
    private LinearProgram _program = null!;
    private SizedNames _names = null!;
    private RowWriter? _rows;
    private double[]? _present;

    /// <summary>The values that the variables have now.</summary>
    public double[] Present => _present ??= _variables.Read();

    private object Gate => _members.Count == 0 ? this : Gates.GetValue(map.Parts[0].Instance, static _ => new object());

    /// <summary>Whether this model has the kind of variable through which such doubts could come true.</summary>
    public bool Heeds(Doubts doubts) => (doubts & Doubts.Discrete) != 0 || NeedsTrials(doubts);

    public void Add(GuardedMember member)
    {
        // No trial is likely to find the values for which it is true, and the model would pass for infeasible.
        if (builder.Rows.MemberFails && (member.Doubts & Doubts.UnseenVerdict) != 0)
            throw Refuse(member, "is false by the word of code that was not translated, and that may read variables");
        member.IsTried = NeedsTrials(member.Doubts);
        _members.Add(member);
    }

    /// <summary>Checks the problem that was just read, and leaves the variables as they are.</summary>
    public void Try(LinearProgram program, SizedNames names)
    {
        _program = program;
        _names = names;

        // A handler that solves the model whenever a variable changes must not set off trials without end.
        if (!_members.Exists(member => member.IsTried) || Monitor.IsEntered(Gate))
            return;
        int trials = TrialPoint.CountFor(map.Shape.Columns);
        Borrow(before =>
        {
            for (int trial = 0; trial < trials; trial++)
            {
                double[] point = TrialPoint.Of(program, before, trial);
                Move(point);
                foreach (GuardedMember member in _members.Where(member => member is { IsTried: true, IsVolatile: false }))
                    Compare(member, before, point);
            }
        });
    }

    /// <summary>Checks the best plan and a spread of corners, and leaves the variables as they are.</summary>
    public void Confirm(Frontier frontier)
    {
        int count = frontier.Points.Count, checks = Math.Min(count, MostCornersChecked);
        if (_members.Count == 0 || count == 0 || Monitor.IsEntered(Gate))
            return;
        IEnumerable<Plan?> corners =
            Enumerable.Range(0, checks).Select(step => frontier.Points[step * (count - 1) / Math.Max(1, checks - 1)]);
        Borrow(before =>
        {
            NoteTicks();
            foreach (Plan plan in corners.Append(frontier.Best).OfType<Plan>().Distinct())
            {
                double[] point = plan.VariableSpan.ToArray();
                _variables.RequireFit(point);
                Move(point);
                if (!map.HasEffects || _variables.Read().AsSpan().SequenceEqual(point))
                    Judge(before, point);
            }
        });
    }

    /// <summary>Sets the variables to a plan and checks it. If that throws, they are as they were.</summary>
    /// <param name="plan">The values.</param>
    /// <param name="exact">The same in the variables' own types, where a double would lose digits, or nothing.</param>
    public void Write(ReadOnlySpan<double> plan, ReadOnlySpan<object> exact = default)
    {
        lock (Gate)
        {
            if (exact.IsEmpty)
                _variables.RequireFit(plan);
            NoteTicks();
            double[] before = _variables.Read();
            try
            {
                _variables.Write(plan, exact);
                _variables.ReadBack(plan);
                _present = null;
                if (_members.Count > 0)
                    Judge(before, map.HasEffects ? Present : plan);
            }
            catch (Exception cause)
            {
                _variables.Restore(before, cause);
                throw;
            }
        }
    }

    public void Dispose() => _rows?.Dispose();

    private static ulong At(ulong[] prints, int element) => element < prints.Length ? prints[element] : ulong.MaxValue;

    private void Borrow(Action<double[]> check)
    {
        lock (Gate)
        {
            double[] before = _variables.Read();
            try
            {
                check(before);
            }
            catch (Exception cause)
            {
                _variables.Restore(before, cause);
                throw;
            }

            _variables.Restore(before);
        }
    }

    private bool NeedsTrials(Doubts doubts) => (doubts & (Doubts.UnseenCode | Doubts.UnseenVerdict)) != 0
        || (map.HasEffects && (doubts & Doubts.ChangeableData) != 0)
        || (map.HasCollections && (doubts & Doubts.SharedNumbers) != 0)
        || (map.HasCarriedCollections && (doubts & Doubts.SharedCarried) != 0);

    private bool MayLatch(GuardedMember member) => map.HasEffects && (member.Doubts & Doubts.ChangeableData) != 0;

    private bool ReadsTheSame(GuardedMember member) => TryRead(member, skims: true) && _rows!.Digest() == member.Digest;

    // Once a setter has run, a clock that ticked during the solve could not be told from what the setter did.
    private void NoteTicks()
    {
        foreach (GuardedMember member in _members.Where(member => MayLatch(member) && (member.Doubts & Doubts.UnseenCode) != 0))
            member.IsVolatile = member.IsVolatile || !ReadsTheSame(member);
    }

    private void Move(double[] point)
    {
        _variables.Offer(point);
        _present = null;
    }

    private void Judge(double[] before, ReadOnlySpan<double> plan)
    {
        ReadOnlySpan<double> stated = builder.UsedLogic is { } logic ? logic.Definitions.Evaluate(plan) : plan;
        foreach (GuardedMember member in _members.Where(member => !member.IsVolatile))
        {
            GuardedMember.Verdict verdict = GuardedMember.Verdict.Disagrees;
            Exception? failure = null;
            try
            {
                verdict = member.Judge(_program, _names, stated);
            }
            catch (Exception cause) when (cause is not (OperationCanceledException or OutOfMemoryException))
            {
                failure = cause;
            }

            // Reading it again tells rounding and a clock from a real fault.
            if (verdict != GuardedMember.Verdict.Agrees && member.IsTried)
                Compare(member, before, plan);
            if (verdict == GuardedMember.Verdict.Disagrees && !member.IsVolatile)
                throw Refuse(member, "does not give, at the plan, what its translation does", failure);
        }
    }

    // The variables are at the point, and are left there unless this throws.
    private void Compare(GuardedMember member, double[] before, ReadOnlySpan<double> point)
    {
        if (ReadsTheSame(member))
            return;
        ulong[] first = member.Fingerprints(_program, _names), there = Read(member);
        if (first.AsSpan().SequenceEqual(there))
            return;
        List<int> changed =
            [.. Enumerable.Range(0, Math.Max(first.Length, there.Length)).Where(item => At(first, item) != At(there, item))];
        KeepSteady(member, changed, there);
        if (changed.Count > 0)
        {
            // What a setter has changed need not change back. Otherwise a change that stays is the tick of a clock.
            Move(before);
            KeepSteady(member, changed, MayLatch(member) ? Read(member) : first);
            if (changed.Count > 0)
                throw Refuse(member, Changes);
            Move(point.ToArray());
        }

        if (ChangesBeyondNoise(member, before, point.ToArray()))
            throw Refuse(member, Changes);
        member.IsVolatile = true;
    }

    // The order is Thue and Morse's, which neither a steady drift nor a short cycle can keep step with.
    private bool ChangesBeyondNoise(GuardedMember member, double[] before, double[] point)
    {
        var samples = new TwoSamples(member.Size);
        for (uint reading = 0; reading < 2 * Repeats && !samples.Overlap; reading++)
        {
            bool isAtPoint = int.IsEvenInteger(BitOperations.PopCount(reading));
            Move(isAtPoint ? point : before);
            samples.Add(isAtPoint, TryRead(member, skims: false) ? _rows!.WeightedSums() : []);
        }

        Move(point);
        return !samples.Overlap;
    }

    // Keeps the conditions that read the same again and again, while no variable is touched.
    private void KeepSteady(GuardedMember member, List<int> elements, ulong[] expected)
    {
        for (int repeat = 0; repeat < Repeats && elements.Count > 0; repeat++)
        {
            ulong[] again = Read(member);
            elements.RemoveAll(element => At(again, element) != At(expected, element));
        }
    }

    // A reading that fails has no conditions, and so differs from any that does not.
    private ulong[] Read(GuardedMember member) => TryRead(member, skims: false) ? _rows!.Fingerprints() : [];

    private bool TryRead(GuardedMember member, bool skims)
    {
        builder.Rows = _rows ??= new RowWriter(builder);
        _rows.BeginAgain(member.Place, skims);
        try
        {
            member.Read(builder);
            return true;
        }
        catch (Exception cause) when (cause is not (OperationCanceledException or ReadingLimit.ReachedException or OutOfMemoryException))
        {
            return false;
        }
    }

    private ModelDataException Refuse(GuardedMember member, string fault, Exception? cause = null)
    {
        string name = map.Shape.Places.Name(member.Place);
        if (!NeedsTrials(member.Doubts))
        {
            const string Advice = "Look for an int that overflows, or a case that it leaves out and no constraint rules out.";
            string thrown = cause is null ? "" : $" It throws: {cause.Message}";
            return new ModelDataException(name, $"'{name}' {fault}. {Advice}{thrown}", cause);
        }
        string setters = map.HasEffects ? "a total that a setter or a change handler keeps, " : "";
        return new ModelDataException(
            name,
            $"'{name}' {fault}. Look at {member.Suspects}, for {setters}a stored query or delegate, or another name for the variables. "
                + "Compute it from the variables in a property or a method instead.",
            cause);
    }
}
