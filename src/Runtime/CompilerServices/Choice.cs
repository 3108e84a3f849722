using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace EffOpt.CompilerServices;

/// <summary>
/// For generated code: the arms of a <c>?:</c>, of a <c>switch</c> or of a method's returns. The first that applies counts.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Choice
{
    private readonly ModelBuilder _model;
    private readonly List<(Condition Test, double Number, Condition Truth)> _arms = new(2);
    private Condition _test;

    /// <summary>Starts a choice with no arm.</summary>
    public Choice(ModelBuilder model)
    {
        // Recursion that only a variable would end goes on through every arm.
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _model = model;
    }

    /// <summary>Whether no arm so far applies to every plan.</summary>
    public bool IsOpen => _arms.Count == 0 || !_arms[^1].Test.IsTrue;

    /// <summary>The number that is chosen. The last arm stands for whatever is left.</summary>
    public double Number
    {
        get
        {
            double chosen = Last.Number;
            for (int index = _arms.Count - 2; index >= 0; index--)
                chosen = _model.Logic.Choose(_arms[index].Test, _arms[index].Number, chosen);
            return chosen;
        }
    }

    /// <summary>The condition that is chosen. The last arm stands for whatever is left.</summary>
    public Condition Truth
    {
        get
        {
            Condition chosen = Last.Truth;
            for (int index = _arms.Count - 2; index >= 0; index--)
                chosen = Condition.Choose(_arms[index].Test, _arms[index].Truth, chosen);
            return chosen;
        }
    }

    private (Condition Test, double Number, Condition Truth) Last =>
        _arms.Count > 0 ? _arms[^1] : throw new InvalidOperationException("No plan gets a value from it.");

    /// <summary>Tells the compiler that a pattern's variable has its value, which it can no longer see. Returns true.</summary>
    public static bool Assigned<T>(out T variable)
    {
        Unsafe.SkipInit(out variable);
        return true;
    }

    /// <summary>Starts an arm. Returns whether some plan may take it, so that its value is needed.</summary>
    public bool When(Condition test)
    {
        _test = IsOpen ? _model.Settle(test) : false;
        return !_test.IsFalse;
    }

    /// <summary>Gives the present arm its value, which is ignored if no plan takes it.</summary>
    public Choice Then(double number) => Add(number, default);

    /// <inheritdoc cref="Then(double)"/>
    public Choice Then(Condition truth) => Add(0, truth);

    private Choice Add(double number, Condition truth)
    {
        if (!_test.IsFalse)
            _arms.Add((_test, number, truth));
        _test = false;
        return this;
    }
}
