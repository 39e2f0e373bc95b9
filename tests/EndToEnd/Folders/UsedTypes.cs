using System.Reflection;
using System.Reflection.Emit;

namespace Headroom.EndToEnd.Tests.Folders;

/// <summary>Finds the types that a compiled type mentions, in its declarations or in the bodies of its methods.</summary>
internal static class UsedTypes
{
    public const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly Dictionary<short, OperandType> Operands = typeof(OpCodes).GetFields()
        .Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value, code => code.OperandType);

    public static IEnumerable<Type> Of(Type type) =>
        type.GetMembers(Declared).Where(member => member is not Type).Append(type).SelectMany(Mentioned).SelectMany(Parts).Distinct();

    /// <summary>Nested types, and those that the compiler makes for lambdas and iterators, count as the type around them.</summary>
    public static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<Type> Mentioned(MemberInfo member) => member.CustomAttributes
        .SelectMany(attribute => attribute.ConstructorArguments.Select(argument => argument.Value).OfType<Type>().Append(attribute.AttributeType))
        .Concat(member switch
        {
            Type type => [type.BaseType, .. type.GetInterfaces(), .. type.GetGenericArguments().SelectMany(each => each.GetGenericParameterConstraints())],
            FieldInfo field => [field.FieldType],
            MethodBase method => [(method as MethodInfo)?.ReturnType, .. method.GetParameters().Select(each => each.ParameterType), .. InBody(method)],
            _ => [],
        });

    private static IEnumerable<Type> InBody(MethodBase method) => method.GetMethodBody() is not { } body ? [] :
    [
        .. body.LocalVariables.Select(local => local.LocalType),
        .. body.ExceptionHandlingClauses.Where(clause => clause.Flags == ExceptionHandlingClauseOptions.Clause).Select(clause => clause.CatchType),
        .. Tokens(body.GetILAsByteArray()).Distinct().SelectMany(token => Named(token, method)),
    ];

    private static Type[] Named(int token, MethodBase user) =>
        user.Module.ResolveMember(token, user.DeclaringType.GetGenericArguments(), (user as MethodInfo)?.GetGenericArguments()) switch
        {
            Type type => [type],
            MethodInfo method => [method.DeclaringType, .. method.GetGenericArguments()],
            var member => [member.DeclaringType],
        };

    private static IEnumerable<int> Tokens(byte[] code)
    {
        const byte TwoBytePrefix = 0xFE;
        for (var at = 0; at < code.Length;)
        {
            var isLong = code[at] == TwoBytePrefix;
            var operand = Operands[unchecked((short)(isLong ? TwoBytePrefix << 8 | code[at + 1] : code[at]))];
            at += isLong ? 2 : 1;
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineTok or OperandType.InlineType)
                yield return BitConverter.ToInt32(code, at);
            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(code, at),
                _ => 4,
            };
        }
    }

    private static IEnumerable<Type> Parts(Type type) => type switch
    {
        null or { IsGenericParameter: true } or { IsFunctionPointer: true } => [],
        { HasElementType: true } => Parts(type.GetElementType()),
        { IsConstructedGenericType: true } => type.GenericTypeArguments.Append(type.GetGenericTypeDefinition()).SelectMany(Parts),
        _ => [Outermost(type)],
    };
}
