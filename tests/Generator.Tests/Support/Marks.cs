using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace EffOpt.Generator.Tests.Support;

/// <summary>Finds and evaluates marked members by reflection, with no help from generated code.</summary>
internal static class Marks
{
    public static IEnumerable<MemberInfo> On<TMark>(object owner)
        where TMark : Attribute
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
        for (Type? type = owner.GetType(); type is not null; type = type.BaseType)
        {
            foreach (MemberInfo member in type.GetMembers(Own).Where(member => member.IsDefined(typeof(TMark), inherit: false)))
                yield return member;
        }
    }

    public static object? Evaluate(MemberInfo member, object owner) => member switch
    {
        PropertyInfo property => property.GetValue(owner),
        FieldInfo field => field.GetValue(owner),
        _ => ((MethodInfo)member).Invoke(owner, null),
    };

    /// <summary>Whether a constraint's value is true: one condition, a family or a named family.</summary>
    public static bool IsTrue(object? value) => value switch
    {
        bool holds => holds,
        ITuple named => IsTrue(named[1]),
        KeyValuePair<string, bool> named => named.Value,
        IDictionary named => IsTrue(named.Values),
        _ => ((IEnumerable)value!).Cast<object>().All(IsTrue),
    };
}
