namespace EffOpt.Problems;

/// <summary>
/// What the user calls a problem's parts. A name may be built only when it is asked for, but it never changes,
/// and any thread may ask.
/// </summary>
internal abstract class ProblemNames
{
    private NameIndex? _columns, _rows;

    public abstract string Title { get; }

    /// <summary>Null unless the problem has columns or rows that are not the user's.</summary>
    public virtual HelperColumns? Helpers => null;

    public abstract string Column(int index);

    public abstract string Row(int index);

    /// <summary>Numbered as <see cref="LinearProgram.Objectives"/> is.</summary>
    public abstract string Objective(int index);

    /// <summary>An objective's unit, such as "t", if the user gave one.</summary>
    public virtual string? Unit(int objective) => null;

    /// <summary>The user's columns by name. Their count is the same at every call.</summary>
    public NameIndex IndexColumns(int count) => _columns ??= new("variable", count, Column);

    /// <inheritdoc cref="IndexColumns"/>
    public NameIndex IndexRows(int count) => _rows ??= new("constraint", count, Row);

    /// <summary>What a member that belongs to an object may be called, the likeliest first.</summary>
    /// <exception cref="KeyNotFoundException">The object is no part of the model.</exception>
    /// <remarks>Only a class of scalars has no list of its objects, and its name is all that is known of it.</remarks>
    public virtual IReadOnlyList<string> NamesOf(object entity, string member)
    {
        for (Type? type = entity.GetType(); type is not null; type = type.BaseType)
        {
            if (type.Name.Split('`')[0] == Title)
                return [member];
        }

        throw new KeyNotFoundException($"This '{entity.GetType().Name}' was no part of '{Title}' when the plan was made.");
    }

    /// <summary>For each of the first columns, the position of the column with its name in an earlier problem, or −1.</summary>
    public virtual int[] FindColumnsIn(ProblemNames earlier, int count, int earlierCount) =>
        Match(Column, count, earlier.Column, earlierCount);

    /// <summary>For each of the first rows, the position of the row with its name in an earlier problem, or −1.</summary>
    public virtual int[] FindRowsIn(ProblemNames earlier, int count, int earlierCount) => Match(Row, count, earlier.Row, earlierCount);

    /// <summary>A name that is repeated matches once.</summary>
    private static int[] Match(Func<int, string> nameOf, int count, Func<int, string> earlierNameOf, int earlierCount)
    {
        int[] positions = new int[count];
        int same = 0;
        for (; same < Math.Min(count, earlierCount) && nameOf(same) == earlierNameOf(same); same++)
            positions[same] = same;
        var rest = new Dictionary<string, int>(earlierCount - same);
        for (int index = same; index < earlierCount; index++)
            rest.TryAdd(earlierNameOf(index), index);
        for (int index = same; index < count; index++)
            positions[index] = rest.Remove(nameOf(index), out int position) ? position : -1;
        return positions;
    }
}
