using System.Globalization;
using EffOpt.CompilerServices;

namespace EffOpt.Modeling;

/// <summary>Reads and sets all of a model's variables, by column.</summary>
internal sealed class VariableValues(VariableMap map, ModelBuilder builder)
{
    // One setter may undo another's work, or refuse a value until another variable has its own back.
    private const int MostRestoringRounds = 3;

    // A setter may pass over a change that is below the tolerance of a plan.
    private const double Tolerance = 1e-6, RelativeTolerance = 1e-9;

    public double[] Read()
    {
        double[] values = GC.AllocateUninitializedArray<double>(map.Shape.Columns);
        for (int part = 0; part < map.Parts.Count; part++)
        {
            ReadOnlySpan<VariableMap.Scalar> scalars = map.ScalarsOf(part);
            ReadOnlySpan<double> slots = ReadScalars(part);
            for (int slot = 0; slot < scalars.Length; slot++)
                values[scalars[slot].Column] = slots[slot];
        }

        foreach (Store store in map.Stores)
            store.Read(values.AsSpan(store.First, store.Count));
        return values;
    }

    /// <summary>The values that the variables had when they were found, each in its own type.</summary>
    public object[] ReadExactly()
    {
        object[] values = [.. Read().Cast<object>()];
        for (int part = 0; part < map.Parts.Count; part++)
        {
            foreach (VariableMap.Scalar scalar in map.ScalarsOf(part))
                values[scalar.Column] = scalar.Earlier ?? scalar.Value;
        }

        foreach (Store store in map.Stores)
            store.ReadExactly(values.AsSpan(store.First, store.Count));
        return values;
    }

    /// <summary>One object's scalars by slot, which last until the next are read or set.</summary>
    public ReadOnlySpan<double> ReadScalars(int part)
    {
        // Code from the first release does not answer, and leaves the values that were found at the start.
        ReadOnlySpan<VariableMap.Scalar> scalars = map.ScalarsOf(part);
        Span<double> slots = builder.Slots.Open(scalars.Length);
        for (int slot = 0; slot < scalars.Length; slot++)
            slots[slot] = scalars[slot].Value;
        if (!scalars.IsEmpty)
            builder.Slots.Exchange(builder, map.Parts[part].Instance, ModelStep.Values);
        return slots;
    }

    /// <summary>Throws unless each value fits its variable's type.</summary>
    public void RequireFit(ReadOnlySpan<double> values)
    {
        foreach (var (first, count, kind) in map.Shape.Carried)
        {
            for (int column = first; column < first + count; column++)
            {
                if (!kind.Fits(values[column]))
                    throw Refuse(column, $"would be {values[column]}, which its type cannot hold. Give it a Max, or a larger type.", null);
            }
        }
    }

    /// <summary>Sets each variable once. A setter that throws leaves the plan half written.</summary>
    /// <param name="values">The values.</param>
    /// <param name="exact">The same in the variables' own types, or nothing.</param>
    public void Write(ReadOnlySpan<double> values, ReadOnlySpan<object> exact)
    {
        for (int part = 0; part < map.Parts.Count; part++)
            Assign(part, values, ModelStep.Assign, ScalarSlots.Every, exact);
        foreach (Store store in map.Stores)
        {
            if (exact.IsEmpty || !store.TryWriteExactly(exact.Slice(store.First, store.Count)))
                store.Write(values.Slice(store.First, store.Count));
        }
    }

    /// <summary>Sets every variable whose setter will have it.</summary>
    public void Offer(double[] values)
    {
        double[]? present = map.HasEffects ? Read() : null;
        for (int part = 0; part < map.Parts.Count; part++)
        {
            TryAssign(part, values, ScalarSlots.None);
            ReadOnlySpan<VariableMap.Scalar> scalars = map.ScalarsOf(part);
            for (int slot = 0; slot < scalars.Length; slot++)
            {
                if (scalars[slot] is { HasEffects: true, Column: int column } && !present![column].Equals(values[column]))
                    TryAssign(part, values, slot);
            }
        }

        foreach (Store store in map.Stores)
            TryWrite(store, values);
    }

    /// <summary>Puts earlier values back, whatever the setters throw.</summary>
    /// <param name="values">What the variables held.</param>
    /// <param name="cause">Why they are put back, which must not be lost if they cannot be.</param>
    public void Restore(double[] values, Exception? cause = null)
    {
        for (int round = 0; round < MostRestoringRounds; round++)
        {
            Offer(values);
            if (!map.HasEffects || FirstDifference(values, exactly: true) is null)
                return;
        }

        for (int part = 0; part < map.Parts.Count; part++)
        {
            TryAssign(part, values, ScalarSlots.None);
            Assign(part, values, ModelStep.Restore, ScalarSlots.Every);
        }

        if (FirstDifference(values, exactly: false) is var (column, found))
            throw Refuse(
                column, $"could not be set back to {values[column]}, and is left at {found}. Let it take its first value.", cause);
    }

    /// <summary>Throws unless the variables give back what was written to them.</summary>
    public void ReadBack(ReadOnlySpan<double> values)
    {
        if (!map.HasEffects)
            return;
        if (map.FirstReplaced() is { } name)
            throw new ModelDataException(
                name, $"'{name}' was added, replaced or resized by a variable's setter, and so does not hold the plan.");
        if (FirstDifference(values, exactly: false) is var (column, found))
        {
            const string Cause = "Either its setter does not store the value, or setting another variable changes it.";
            throw Refuse(column, $"was set to {values[column]}, but reads {found}. {Cause} State such a rule as a constraint.", null);
        }
    }

    private (int Column, double Found)? FirstDifference(ReadOnlySpan<double> values, bool exactly)
    {
        double[] found = Read();
        for (int column = 0; column < found.Length; column++)
        {
            double allowance = exactly ? 0 : Tolerance + (RelativeTolerance * Math.Abs(values[column]));
            if (!found[column].Equals(values[column]) && !(Math.Abs(found[column] - values[column]) <= allowance))
                return (column, found[column]);
        }

        return null;
    }

    private void Assign(int part, ReadOnlySpan<double> values, ModelStep step, int chosen, ReadOnlySpan<object> exact = default)
    {
        ReadOnlySpan<VariableMap.Scalar> scalars = map.ScalarsOf(part);
        Span<double> slots = builder.Slots.Open(scalars.Length);
        builder.Slots.Earlier.Clear();
        for (int slot = 0; slot < scalars.Length; slot++)
        {
            slots[slot] = values[scalars[slot].Column];

            // A variable that is no double takes this value, if the double is the nearest to it.
            builder.Slots.Earlier.Add(exact.IsEmpty ? scalars[slot].Earlier : exact[scalars[slot].Column]);
        }
        if (!scalars.IsEmpty)
            builder.Slots.Exchange(builder, map.Parts[part].Instance, step, chosen);
    }

    private void TryAssign(int part, double[] values, int chosen)
    {
        try
        {
            Assign(part, values, ModelStep.Assign, chosen);
        }
        catch (Exception refusal) when (refusal is not OutOfMemoryException)
        {
            // A setter may refuse any value. What the variables hold afterwards is what counts.
        }
    }

    private static void TryWrite(Store store, double[] values)
    {
        // A collection that tells of each change may throw after making it, so each try can get one item further.
        for (int tries = 0; tries <= store.Count; tries++)
        {
            try
            {
                store.Write(values.AsSpan(store.First, store.Count));
                return;
            }
            catch (Exception refusal) when (refusal is not OutOfMemoryException)
            {
                // As for a setter.
            }
        }
    }

    private ModelDataException Refuse(int column, FormattableString fault, Exception? cause)
    {
        string name = map.Shape.ColumnName(column);
        return new ModelDataException(name, $"'{name}' {fault.ToString(CultureInfo.InvariantCulture)}", cause);
    }
}
