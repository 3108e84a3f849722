using EffOpt.Generator.Output;
using static System.FormattableString;

namespace EffOpt.Generator.Emitting;

/// <summary>Writes a class's generated half: one method that takes each step, and the lowered code that it calls.</summary>
internal sealed class PartEmitter
{
    private const string Builder = Names.Builder, Parameter = $"{Names.BuilderType} {Names.Builder}";

    private readonly PartModel _part;
    private readonly CodeWriter _code;
    private readonly List<VariableModel> _scalars;

    private PartEmitter(PartModel part)
    {
        _part = part;
        _code = new CodeWriter(part.Scope, $" : {Names.Services}.{(part.IsModel ? "IModel" : "IModelPart")}");
        _scalars = [.. part.Variables.Where(variable => variable.Kind == VariableKind.Scalar)];
    }

    /// <summary>The class's own file, then one for each other scope that has lowered code, since each has its own usings.</summary>
    public static IEnumerable<(string Name, string Text)> Emit(PartModel part)
    {
        yield return ($"{part.FileName}.g.cs", new PartEmitter(part).Write());
        int number = 0;
        foreach (var members in part.Lowered.Where(member => member.Scope != part.Scope).GroupBy(member => member.Scope))
        {
            var code = new CodeWriter(members.Key);
            WriteLowered(code, members);
            yield return (Invariant($"{part.FileName}.Lowered{++number}.g.cs"), code.Finish());
        }
    }

    private static void WriteLowered(CodeWriter code, IEnumerable<LoweredMember> members)
    {
        foreach (LoweredMember member in members)
        {
            code.Gap();
            code.Lines(member.Text);
        }
    }

    private string Write()
    {
        if (_part.Form is not null)
            FormEmitter.WriteForm(_code, _part.Form, _part.Name);
        if (_part.LateForm is not null)
            FormEmitter.WriteForm(_code, _part.LateForm);
        List<(string Step, List<string> Lines)> steps = [.. Steps().Where(step => step.Lines.Count > 0)];
        WriteDescribe([.. steps.Select(step => step.Step)]);

        // A method for each step, so that only those which are taken are ever compiled to machine code.
        foreach (var (step, lines) in steps)
        {
            _code.Gap();
            _code.Open($"private void __{step}({Parameter})");
            lines.ForEach(_code.Line);
            _code.Close();
        }

        WriteAccessors();
        WriteLowered(_code, _part.Lowered.Where(member => member.Scope == _part.Scope));
        return _code.Finish();
    }

    private IEnumerable<(string Step, List<string> Lines)> Steps()
    {
        if (_part.IsRefused)
        {
            string refusal = CodeWriter.Quote($"'{_part.Name}' could not be translated. See the EFF diagnostics of its build.");
            IEnumerable<string> mentions =
                _part.Constraints.Select(constraint => constraint.Member.Name).Where(SyntaxFacts.IsValidIdentifier);
            yield return ("Variables",
                [.. mentions.Select(name => $"_ = nameof({Names.Escape(name)});"),
                    $"throw new global::System.NotSupportedException({refusal});"]);
            yield break;
        }

        if (_part.Form is { IsSolved: true } form)
        {
            yield return ("Form", [$"{Builder}.UseForm({FormEmitter.ClassName(form)}.Form);"]);
            yield return ("Fill", FormEmitter.Fill(form));
        }

        yield return ("Variables", [.. _part.Variables.Select(Statements.Declare), .. _part.Data.Select(Statements.Note)]);
        yield return ("Constraints", [.. _part.Constraints.SelectMany(Statements.Require)]);
        yield return ("Objectives", [.. _part.Objectives.SelectMany(Statements.Optimize)]);
        yield return ("Assign", ForEachScalar(Statements.Assign));
        yield return ("Values", ForEachScalar(Statements.Tell));
        yield return ("Restore", ForEachScalar(Statements.Restore));
    }

    private List<string> ForEachScalar(Func<VariableModel, string, string?> statement) =>
        [.. _scalars.Select((variable, index) => statement(variable, Slot(index))).OfType<string>()];

    private void WriteDescribe(List<string> steps)
    {
        string signature = $"void {Names.Services}.IModelPart.Describe({Parameter})";
        _code.Gap();
        if (_part.Base is not null || !_part.IsSealed)
        {
            if (_part.Base is null)
            {
                _code.Line($"{signature} => __Describe({Builder});");
                _code.Gap();
            }

            _code.Line(Names.Hidden);
            signature = $"protected {(_part.Base is null ? "virtual" : "override")} void __Describe({Parameter})";
        }

        _code.Open(signature);
        if (_part.Base is not null)
        {
            // A base class's standard form knows nothing of this class's members.
            _code.Line($"if ({Builder}.Step is not ({Names.Services}.ModelStep.Form or {Names.Services}.ModelStep.Fill))");
            _code.Line($"    base.__Describe({Builder});");
        }

        _code.Open($"switch ({Builder}.Step)");
        foreach (string step in steps)
            _code.Line($"case {Names.Services}.ModelStep.{step}: __{step}({Builder}); break;");
        _code.Close();
        _code.Close();
    }

    private void WriteAccessors()
    {
        if (!_part.IsSealed)
        {
            _code.Gap();
            _code.Line(Names.Hidden);
            _code.Line($"protected {(_part.Base is null ? "" : "new ")}static int __Scalars => {Slot(_scalars.Count)};");
        }

        int slot = 0;
        foreach (VariableModel variable in _part.Variables.Where(variable => variable.Kind != VariableKind.Parts))
        {
            string name = CodeWriter.Quote($"{_part.Name}.{variable.Name}");
            string source = variable.Kind == VariableKind.Scalar
                ? $"this, {Slot(slot++)}, {name}"
                : $"{Statements.Own(variable.Name)}, {name}, this";
            string read = variable.Carried is null ? $"{Builder}.Read"
                : variable.Kind == VariableKind.Cells ? $"({variable.Type}){Builder}.ReadCarried"
                : $"{Builder}.{(variable.Type == Names.Condition ? "ReadTruth" : "Read")}";
            _code.Gap();
            if (variable.Accessibility != "private")
                _code.Line(Names.Hidden);
            _code.Line(
                $"{variable.Accessibility} {variable.Type} {Names.Accessor(variable.Name)}({Parameter}) => {read}({source});");
        }
    }

    // An object's scalars are numbered base class first. The base is asked at run time, as it may be in another assembly.
    private string Slot(int index) => _part.Base is null ? Invariant($"{index}") : Invariant($"{_part.Base}.__Scalars + {index}");
}
