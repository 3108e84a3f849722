using System.ComponentModel;

namespace EffOpt.CompilerServices;

/// <summary>For generated code: the plans for which one call of a method is at its present statement.</summary>
/// <remarks>
/// Where a variable decides, both branches run, and an assignment holds only for the plans that take its branch. A jump drops
/// those plans until they get to where it leads.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ControlFlow(ModelBuilder model)
{
    // The method, and then each open branch and loop.
    private readonly List<Frame> _frames = [new()];
    private readonly Choice _returns = new(model);
    private int _loopJumps;

    /// <summary>Whether any plan gets here.</summary>
    public bool IsLive { get; private set; } = true;

    /// <summary>What the method returns.</summary>
    public Choice Result => _returns;

    private Condition Path => PathFrom(0);

    /// <summary>The items of an iterator, each for the plans that get to its <c>yield</c>.</summary>
    public static IEnumerable<T> Yielded<T>(ModelBuilder model, Func<ControlFlow, IEnumerable<T>> iterator)
    {
        return new Selection<T>(model, Items());

        IEnumerable<(Condition, T)> Items()
        {
            var flow = new ControlFlow(model);
            foreach (T item in iterator(flow))
                yield return (flow.Path, item);
        }
    }

    /// <summary>Enters a branch.</summary>
    public void If(Condition test)
    {
        test = model.Settle(test);
        _frames.Add(new Frame { Test = test, WasLive = IsLive, EarlierJumps = _loopJumps });
        IsLive &= !test.IsFalse;
    }

    /// <summary>Turns to the other branch. Returns whether any plan takes it.</summary>
    public bool Else()
    {
        Frame branch = _frames[^1];
        branch.HasOtherExit = IsLive;
        IsLive = branch.WasLive && !branch.Test.IsTrue;

        // An earlier return wins over a later one, so the plans that have returned need not be left out.
        branch.Test = !branch.HasOtherExit && branch.EarlierJumps == _loopJumps ? true : !branch.Test;
        return IsLive;
    }

    /// <summary>Enters a loop or a <c>switch</c>.</summary>
    public void Loop(bool isSwitch = false) => _frames.Add(new Frame { IsLoop = true, IsSwitch = isSwitch });

    /// <summary>The present loop's items. Its body runs for the plans that select each.</summary>
    public IEnumerable<T> Each<T>(IEnumerable<T> items)
    {
        Frame loop = _frames[^1];
        foreach (var (guard, item) in Selection<T>.ItemsOf(items))
        {
            loop.Test = guard;
            loop.HasContinued = !guard.IsTrue;
            yield return item;
        }
    }

    /// <summary>Ends a round of the present loop. Returns whether any plan goes on to the next.</summary>
    public bool Next()
    {
        Frame loop = _frames[^1];
        IsLive |= loop.HasContinued;
        loop.HasContinued = false;
        loop.Test = true;
        return IsLive;
    }

    /// <summary>Leaves a branch, a loop or a <c>switch</c>.</summary>
    public void End()
    {
        IsLive |= _frames[^1].HasOtherExit;
        _frames.RemoveAt(_frames.Count - 1);
    }

    /// <summary><c>continue</c>.</summary>
    public void Continue()
    {
        int target = _frames.FindLastIndex(frame => frame is { IsLoop: true, IsSwitch: false });
        _frames[target].Test &= !PathFrom(target + 1);
        _frames[target].HasContinued = true;
        Jump();
    }

    /// <summary><c>break</c>.</summary>
    public void Break() => Leave(_frames.FindLastIndex(frame => frame.IsLoop));

    /// <summary><c>yield break</c>.</summary>
    public void YieldBreak() => Leave(0);

    /// <summary>A <c>return</c> with no value, or <c>throw</c>. Nothing that follows matters to these plans.</summary>
    public void Exit() => IsLive = false;

    /// <summary><c>return</c>.</summary>
    public void Return(double number)
    {
        _returns.When(Path);
        _returns.Then(number);
        Exit();
    }

    /// <inheritdoc cref="Return(double)"/>
    public void Return(Condition truth)
    {
        _returns.When(Path);
        _returns.Then(truth);
        Exit();
    }

    /// <summary>What a place holds after an assignment here.</summary>
    public double Assign(double before, double after) => model.Logic.Choose(Path, after, before);

    /// <inheritdoc cref="Assign(double, double)"/>
    public Condition Assign(Condition before, Condition after) => Condition.Choose(Path, after, before);

    private void Leave(int target)
    {
        Frame left = _frames[target];
        left.Staying &= !(left.Test & PathFrom(target + 1));
        left.HasOtherExit = true;
        Jump();
    }

    private void Jump()
    {
        _loopJumps++;
        IsLive = false;
    }

    private Condition PathFrom(int first)
    {
        Condition path = true;
        for (int index = first; index < _frames.Count; index++)
            path &= _frames[index].Test & _frames[index].Staying;
        return path;
    }

    private sealed class Frame
    {
        /// <summary>The plans that take the branch, or that are in the loop's present round.</summary>
        public Condition Test { get; set; } = true;

        /// <summary>The plans that have not left for good.</summary>
        public Condition Staying { get; set; } = true;

        public bool IsLoop { get; init; }

        public bool IsSwitch { get; init; }

        public bool WasLive { get; init; }

        public int EarlierJumps { get; init; }

        /// <summary>Whether some plan gets to the end by the first branch, or by a <c>break</c>.</summary>
        public bool HasOtherExit { get; set; }

        public bool HasContinued { get; set; }
    }
}
