using EffOpt.Generator.Output;
using static System.FormattableString;

namespace EffOpt.Generator.Emitting;

/// <summary>Writes the arrays of a model of fixed shape, and the code that fills in its data.</summary>
internal static class FormEmitter
{
    private const string Meaning = "Maximise C1·x and C2·x, where A x = B and Lower ≤ x ≤ Upper.";

    private static readonly (string Name, string Summary)[] Spans =
    [
        ("A", "The matrix, row by row."),
        ("B", "The right-hand sides."),
        ("C1", "The first criterion, to maximise."),
        ("C2", "The second criterion, to maximise. Empty if there is none."),
        ("D", "The preference, to maximise. Empty if there is none."),
        ("Lower", "Each column's least value."),
        ("Upper", "Each column's greatest value."),
    ];

    public static string ClassName(FormModel form) => form.IsPublic ? "StandardForm" : "__Template";

    public static string Sense(bool maximizes) => $"global::EffOpt.Sense.{(maximizes ? "Maximize" : "Minimize")}";

    public static void WriteForm(CodeWriter code, FormModel form, string title)
    {
        int width = form["Lower"].Length;
        code.Gap();
        if (form.IsPublic)
            code.Line($"/// <summary>{Meaning} Slack columns follow the variables.</summary>");
        code.Open($"{(form.IsPublic ? "public" : "private")} static class {ClassName(form)}");
        code.Line($"internal static readonly {Names.Services}.FixedForm Form = new(");
        code.Line($"    {CodeWriter.Quote(title)},");
        foreach (IEnumerable<string> names in new[] { form.Variables, form.Rows, form.Objectives.Select(objective => objective.Name) })
            code.Line($"    new string[] {{ {string.Join(", ", names.Select(CodeWriter.Quote))} }},");
        string senses = string.Join(", ", form.Objectives.Select(objective => Sense(objective.Maximizes)));
        code.Open($"    new global::EffOpt.Sense[] {{ {senses} }}{Units(form)})");
        foreach (FormArray array in form.Arrays.Where(array => array.Length > 0))
            WriteArray(code, array, array.Name == "A" ? width : array.Length);
        if (form.IsPublic)
        {
            IEnumerable<string> flags = Enumerable.Range(0, width).Select(column => form.WholeColumns.Contains(column) ? "true" : "false");
            code.Line($"IsInteger = new bool[] {{ {string.Join(", ", flags)} }},");
        }
        code.Close(";");
        if (form.IsPublic)
            WriteSurface(code, "const", "=", Invariant($"{form.Rows.Count}"), Invariant($"{width}"), ConstantsOf(form));
        code.Close();
    }

    public static void WriteForm(CodeWriter code, LateFormModel form)
    {
        code.Gap();
        code.Line($"/// <summary>{Meaning} Helper and then slack columns follow the variables.</summary>");
        code.Open("public static class StandardForm");
        code.Line($"private static {Names.Services}.FixedForm? _form;");
        code.Gap();
        code.Line("// The model reads no data, so it needs no constructor.");
        code.Line($"private static {Names.Services}.FixedForm Form => _form ??= {Names.Services}.FixedForm.Of(");
        code.Line(
            $"    ({form.Type})global::System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(typeof({form.Type})));");
        string[] constants =
        [
            "Form.Constants[0]",
            form.Criteria > 1 ? "Form.Constants[1]" : "0",
            form.HasPreference ? Invariant($"Form.Constants[{form.Criteria}]") : "0",
        ];
        WriteSurface(code, "static", "=>", "Form.B.Length", "Form.Lower.Length", constants);
        code.Close();
    }

    public static List<string> Fill(FormModel form) => form.Data.Count == 0 ? [] :
    [
        .. form.Data.Select((value, index) => Invariant($"double __data{index} = {value};")),
        $"var __form = {Names.Builder}.FillForm();",
        .. form.Arrays.SelectMany(array =>
            array.Entries.Where(entry => !entry.Value.IsKnown)
                .Select(entry => Invariant($"__form.{array.Name}[{entry.Index}] = {entry.Value};"))),
    ];

    private static string Units(FormModel form)
    {
        IEnumerable<string> units = form.Objectives.Select(objective => objective.Unit is { } unit ? CodeWriter.Quote(unit) : "null");
        return form.Objectives.All(objective => objective.Unit is null) ? "" : $", new[] {{ {string.Join(", ", units)} }}";
    }

    private static void WriteArray(CodeWriter code, FormArray array, int width)
    {
        string[] numbers = [.. Enumerable.Repeat("0", array.Length)];
        foreach (var (index, value) in array.Entries)
            numbers[index] = Number.Literal(value.IsKnown ? value.Value : double.NaN);
        if (width == array.Length)
        {
            code.Line($"{array.Name} = new double[] {{ {string.Join(", ", numbers)} }},");
            return;
        }

        code.Open($"{array.Name} = new double[]");
        for (int start = 0; start < numbers.Length; start += width)
            code.Line(string.Join(", ", numbers, start, width) + ",");
        code.Close(",");
    }

    private static string[] ConstantsOf(FormModel form)
    {
        int objective = 0;
        return [.. FormModel.CostNames.Select(name => form[name].Length > 0 ? objective++ : -1)
            .Select(index => form["Constants"].Entries.FirstOrDefault(entry => entry.Index == index).Value.ToString())];
    }

    private static void WriteSurface(CodeWriter code, string modifier, string equals, string rows, string columns, string[] constants)
    {
        Member("The number of equalities.", $"{modifier} int Rows {equals} {rows}");
        Member("The number of variables and slacks.", $"{modifier} int Columns {equals} {columns}");
        foreach (var (name, constant) in FormModel.CostNames.Zip(constants, (name, constant) => (name, constant)))
            Member($"The constant term of {name}.", $"{modifier} double {name}Constant {equals} {constant}");
        foreach (var (name, summary) in Spans)
            Member(summary, $"static global::System.ReadOnlySpan<double> {name} => Form.{name}");
        Member("Whether each column takes whole values only.", "static global::System.ReadOnlySpan<bool> IsInteger => Form.IsInteger");

        void Member(string summary, string declaration)
        {
            code.Gap();
            code.Line($"/// <summary>{summary}</summary>");
            code.Line($"public {declaration};");
        }
    }
}
