using EffOpt.Generator.Output;
using EffOpt.Generator.Tree;

namespace EffOpt.Generator.Checking;

/// <summary>The diagnostic for each reason, with what to write instead.</summary>
internal static class Advice
{
    public const string CallByName = "it reads variables, so call it by name in a plain expression";

    private const string KeepInLocals = "a value that depends on a variable can be kept only in locals, tuples, anonymous objects, "
        + "the doubles of positional records and the standard collections";

    public static DiagnosticInfo For(Restriction broken)
    {
        (DiagnosticDescriptor rule, string? advice) = RuleFor(broken.Reason, broken.Detail);
        string[] arguments = advice is null ? [] : [advice];
        DiagnosticInfo found = broken.Declaration is { } declaration
            ? DiagnosticInfo.At(rule, declaration, arguments)
            : DiagnosticInfo.At(rule, broken.Syntax, arguments);
        return broken.Cause is { } cause ? found with { Related = new([cause.GetLocation()]) } : found;
    }

    private static (DiagnosticDescriptor, string?) RuleFor(Reason reason, string detail) => reason switch
    {
        Reason.Steers => (Rules.VariableDecides, null),
        Reason.Cast => (Rules.CastOfVariable, detail),
        Reason.AfterFilter => (Rules.AfterFilter, null),
        Reason.GivenToCall => (Rules.CallOnVariable, null),
        Reason.GivenToOverridable => (Rules.Overridable, null),
        Reason.ChangesModel => (Rules.SideEffect, null),
        Reason.NotPartial => (Rules.NotPartial, null),
        _ => HiddenRead(reason, detail) is { } why ? (Rules.NoSource, why) : (Rules.Unsupported, Untranslatable(reason)),
    };

    private static string? HiddenRead(Reason reason, string detail) => reason switch
    {
        Reason.GivenToDelegate => "since one is passed to it, and the code behind a stored delegate cannot be seen. Make it a method",
        Reason.ImplicitCode =>
            "in a constructor, an operator, a comparer or other code that C# runs unnamed. Read the variable in a property or a method",
        Reason.Deconstruction => "and deconstruction cannot be followed. Read its properties by name",
        Reason.StoredQuery => "since what is stored in it does. Make it a computed property, or store a copy with ToArray to make it data",
        Reason.SetAlongside => $"since the setter of '{detail}' writes it. Compute it from '{detail}' in a property",
        Reason.UnderOverride => $"and an override of '{detail}' may give another value. Read '{detail}' itself",
        Reason.RecordValue =>
            $"since the record '{detail}' is compared and printed with its variables. Use a key such as its name, or make it a class",
        _ => null,
    };

    private static string Untranslatable(Reason reason) => reason switch
    {
        Reason.NotLinear => "it is not one of the linear operations",
        Reason.Escapes => KeepInLocals,
        Reason.GivenAsReceiver => "call it as a static method, with the variables as an argument",
        Reason.MixedWithStoredData =>
            "a collection of data is mixed with variables here, so copy it with ToList or yield its items one by one",
        Reason.ChoiceOfObjects => "a variable can choose only between numbers or between bools, so return one of those",
        Reason.EndlessLoop => "only a variable would end this loop, so give it a condition on data",
        Reason.Goto => "a method whose statements a variable steers cannot use 'goto'",
        Reason.DelegateSignature =>
            "a delegate that gives a constraint takes its arguments by position and by value, so use a local function",
        Reason.StepInExpression => "write '+= 1' as a statement of its own",
        Reason.PlaceEvaluatedTwice => "it would be evaluated twice, so put what it belongs to in a local first",
        Reason.Async => "code that reads variables cannot be async or return by reference",
        Reason.Await => "code that reads variables cannot use 'await' or events",
        Reason.Catch => "code that reads variables cannot catch exceptions, so test the data first",
        Reason.Threads => "code that reads variables runs on one thread, so use a plain loop or query",
        Reason.ConditionalMethod => "a helper that reads variables cannot be [Conditional]",
        Reason.CallerInformation => "it is told its caller, so pass that argument by hand or call it from a member that reads no variable",
        Reason.ChoiceOfReferences => "code that reads variables cannot choose between references",
        Reason.FieldKeyword => "a property that reads variables cannot use 'field'",
        Reason.FileType => "code that reads variables cannot name a 'file' type, so make that type internal",
        Reason.NotOrdinary => "it reads variables, so make it an ordinary member of a partial class",
        Reason.ChangingStruct => "it changes a struct whose code reads variables, so make that a class",
        _ => throw new ArgumentOutOfRangeException(nameof(reason)),
    };
}
