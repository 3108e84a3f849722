using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Carries the values of one object's scalar variables to its generated code, and back.</summary>
internal sealed class ScalarSlots
{
    /// <summary>Choices among the setters that have effects. The other variables are always set.</summary>
    public const int Every = -1, None = -2;

    private double[] _values = [];
    private int _chosen;

    /// <summary>What each variable that is no double held when it was found.</summary>
    public List<object?> Earlier { get; } = [];

    public double this[int slot]
    {
        get => _values[slot];
        set => _values[slot] = value;
    }

    public bool IsChosen(int slot) => _chosen == Every || _chosen == slot;

    /// <summary>Room for an object's values.</summary>
    public Span<double> Open(int count)
    {
        if (_values.Length < count)
            _values = new double[count];
        return _values.AsSpan(0, count);
    }

    /// <summary>Has the object take a step that gives or takes the values.</summary>
    public void Exchange(ModelBuilder builder, IModelPart part, ModelStep step, int chosen = Every)
    {
        // This may be in the middle of a member, whose class still has to see its own step.
        ModelStep outer = builder.Step;
        _chosen = chosen;
        builder.Step = step;
        part.Describe(builder);
        builder.Step = outer;
    }
}
