using EffOpt.Generator.Output;
using EffOpt.Generator.Reading;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Lowering;

/// <summary>
/// Turns <c>place += x</c> into <c>place = Add(place, x)</c>, and keeps whatever leads to the place so that it runs once.
/// </summary>
internal sealed class UpdateLowering(BodyLowering code)
{
    public string Lower(Update update)
    {
        var (first, again) = Place(update.Target.Operation);
        return $"{first} = {Updated(update, again)}";
    }

    /// <summary>An assignment that a variable steers gives the place a choice between its new value and its old one.</summary>
    public string Lower(MaskedAssignment assignment)
    {
        var (first, again) = Place(assignment.Change.Operation.Changed()!);
        string value = (assignment.Change, assignment.Syntax) switch
        {
            (Update update, _) => Updated(update, again),
            (Logic, AssignmentExpressionSyntax compound) => $"{again} {compound.OperatorToken.Text[0]} ({code.Print(compound.Right)})",
            _ => code.Print(((IAssignmentOperation)assignment.Change.Operation).Value.Syntax),
        };
        return $"{first} = {code.Control.FlowOf(assignment.Function)}.Assign({again}, {value})";
    }

    private string Updated(Update update, string place) =>
        ArithmeticLowering.Apply(update.Kind, place, update.Source is null ? "1" : code.Number(update.Source));

    private static bool IsSimple(IOperation operand) =>
        operand.WithoutImplicitConversions() is ILocalReferenceOperation or IParameterReferenceOperation
            or { ConstantValue.HasValue: true };

    // The place where it is first named, and where it is named again.
    private (string First, string Again) Place(IOperation place)
    {
        if (place.Owner() is not { } owner
            || CallSyntax.Split(place.Syntax).Head is not (MemberAccessExpressionSyntax or ElementAccessExpressionSyntax))
        {
            return Same(place.Syntax);
        }

        if (place.Syntax is MemberAccessExpressionSyntax member)
        {
            var (holder, kept) = Receiver(owner, member.Expression, mayChange: false);
            return ($"{holder}.{member.Name.Identifier.Text}", $"{kept}.{member.Name.Identifier.Text}");
        }

        var item = (ElementAccessExpressionSyntax)place.Syntax;
        List<IOperation> indices = [.. place.ChildOperations.Where(child => child != owner)
            .Select(child => (child as IArgumentOperation)?.Value ?? child)];

        // One index may change the local that another, or the collection, was read from.
        bool mayChange = !indices.TrueForAll(IsSimple);
        var (first, again) = Receiver(owner, item.Expression, mayChange);
        List<(string First, string Again)> texts = [.. item.ArgumentList.Arguments.Select(argument => !mayChange
            ? Same(argument.Expression)
            : Keep(argument.Expression, indices.Find(index => argument.Span.Contains(index.Syntax.Span))?.Type))];
        return ($"{first}[{string.Join(", ", texts.Select(text => text.First))}]",
            $"{again}[{string.Join(", ", texts.Select(text => text.Again))}]");
    }

    // A struct is changed where it lies, so it is a place itself. So is a span, which no generic method can keep.
    private (string First, string Again) Receiver(IOperation owner, ExpressionSyntax syntax, bool mayChange) =>
        owner.Type is { IsValueType: true } ? Place(owner) : IsSimple(owner) && !mayChange ? Same(syntax) : Keep(syntax, null);

    private (string, string) Same(SyntaxNode syntax)
    {
        string text = code.Print(syntax);
        return (text, text);
    }

    // An index such as (1, null) takes its type from where it stands.
    private (string, string) Keep(ExpressionSyntax syntax, ITypeSymbol? type)
    {
        string name = code.Temporary("kept"), argument = type is null || !TypeNames.CanName(type) ? "" : $"<{type.FullName()}>";
        return ($"{Names.BuilderType}.Keep{argument}({code.Print(syntax)}, out var {name})", name);
    }
}
