using System.Globalization;
using EffOpt.Modeling.Formulating;
using EffOpt.Modeling.Logic;
using EffOpt.Problems;

namespace EffOpt.Modeling;

/// <summary>The names of a model that is sized by its data, spelt out only when they are asked for.</summary>
internal sealed class SizedNames(ModelShape shape, SizedNames.RowName[] rows, int[] objectives, string?[] units, Definitions? definitions)
    : ProblemNames
{
    public ModelShape Shape => shape;

    public Helpers? Formulated { get; private set; }

    public override HelperColumns? Helpers => Formulated;

    public IReadOnlyList<int> ObjectivePlaces => objectives;

    public override string Title => shape.Title;

    public override string Column(int index) => index < shape.Columns ? shape.ColumnName(index) : Formulated!.ColumnName(index);

    public override string Row(int index) => index < rows.Length ? rows[index].Text(shape.Places) : Formulated!.RowName(index);

    public int PlaceOfRow(int row) => rows[row].Member;

    /// <summary>A row's position in its family, or zero.</summary>
    public int ElementOf(int row) => Math.Max(0, rows[row].Element);

    public override string Objective(int index) => shape.Places.Name(objectives[index]);

    public override string? Unit(int objective) => units[objective];

    /// <summary>The names of the program that has helper columns in place of the stated one's defined columns.</summary>
    public SizedNames Formulate(LinearProgram stated, double margin, Action tick) =>
        new(shape, rows, objectives, units, definitions) { Formulated = new Helpers(stated, definitions!, this, margin, tick) };

    /// <param name="Member">The constraint's place.</param>
    /// <param name="Element">The position in its family, or −1.</param>
    /// <param name="Piece">The position among the rows of one condition, or −1 if it has only one.</param>
    /// <param name="Label">The subscript that a named family gives in place of the position.</param>
    public readonly record struct RowName(int Member, int Element, int Piece, string? Label)
    {
        public string Text(Places places) => places.Name(Member) + (Label ?? Subscript(Element)) + Subscript(Piece);

        private static string Subscript(int index) => index < 0 ? "" : string.Create(CultureInfo.InvariantCulture, $"[{index}]");
    }
}
