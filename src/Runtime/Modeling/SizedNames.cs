using System.Globalization;
using EffOpt.Modeling.Formulating;
using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>The names of a model that is sized by its data, spelt out only when they are asked for.</summary>
internal sealed class SizedNames(ModelShape shape, SizedNames.RowName[] rows, int[] objectives, string?[] units, Definitions? definitions)
    : ProblemNames
{
    private readonly RowName[] _rows = rows;
    private EntityNames? _entities;

    public ModelShape Shape => shape;

    public Helpers? Formulated { get; private set; }

    public override HelperColumns? Helpers => Formulated;

    public IReadOnlyList<int> ObjectivePlaces => objectives;

    public override string Title => shape.Title;

    public override string Column(int index) => index < shape.Columns ? shape.ColumnName(index) : Formulated!.ColumnName(index);

    public override string Row(int index) => index < _rows.Length ? _rows[index].Text(shape.Places) : Formulated!.RowName(index);

    public int PlaceOfRow(int row) => _rows[row].Member;

    /// <summary>A row's position in its family, or zero.</summary>
    public int ElementOf(int row) => Math.Max(0, _rows[row].Element);

    public override string Objective(int index) => shape.Places.Name(objectives[index]);

    public override string? Unit(int objective) => units[objective];

    public override IReadOnlyList<string> NamesOf(object entity, string member) => (_entities ??= new(shape)).Of(entity, member);

    public override int[] FindColumnsIn(ProblemNames earlier, int count, int earlierCount)
    {
        if (earlier is not SizedNames then || count < shape.Columns || earlierCount < then.Shape.Columns)
            return base.FindColumnsIn(earlier, count, earlierCount);
        int[] places = PlaceMatch.Of(shape.Places, then.Shape.Places), found = GC.AllocateUninitializedArray<int>(count);
        shape.FindColumnsIn(then.Shape, places, found);
        HelperOrigin[] helpers = then.Formulated?.ColumnOrigins[..(earlierCount - then.Shape.Columns)] ?? [];
        RowMatch.OfHelpers(Formulated?.ColumnOrigins ?? [], helpers, then.Shape.Columns, places, found, found.AsSpan(shape.Columns));
        return found;
    }

    public override int[] FindRowsIn(ProblemNames earlier, int count, int earlierCount)
    {
        if (earlier is not SizedNames then || count < _rows.Length || earlierCount < then._rows.Length)
            return base.FindRowsIn(earlier, count, earlierCount);
        int[] places = PlaceMatch.Of(shape.Places, then.Shape.Places), found = GC.AllocateUninitializedArray<int>(count);
        RowMatch.OfRows(_rows, then._rows, then.Shape.Places.Count, places, found);
        if (count == _rows.Length)
            return found;
        int[] variables = new int[shape.Columns];
        shape.FindColumnsIn(then.Shape, places, variables);
        HelperOrigin[] helpers = then.Formulated?.RowOrigins[..(earlierCount - then._rows.Length)] ?? [];
        RowMatch.OfHelpers(Formulated!.RowOrigins, helpers, then._rows.Length, places, variables, found.AsSpan(_rows.Length));
        return found;
    }

    /// <summary>The names of the program that has helper columns in place of the stated one's defined columns.</summary>
    public SizedNames Formulate(LinearProgram stated, double margin, Action tick) =>
        new(shape, _rows, objectives, units, definitions) { Formulated = new Helpers(stated, definitions!, this, margin, tick) };

    /// <param name="Member">The constraint's place.</param>
    /// <param name="Element">The position in its family, or −1.</param>
    /// <param name="Piece">The position among the rows of one condition, or −1 if it has only one.</param>
    /// <param name="Label">The subscript that a name or a key gives in place of the position.</param>
    public readonly record struct RowName(int Member, int Element, int Piece, string? Label)
    {
        /// <summary>What tells it from its member's other rows.</summary>
        public (string? Label, int Element, int Piece) Subscript => (Label, Label is null ? Element : -1, Piece);

        public string Text(Places places) => places.Name(Member) + (Label ?? InBrackets(Element)) + InBrackets(Piece);

        private static string InBrackets(int index) => index < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"[{index}]");
    }
}
