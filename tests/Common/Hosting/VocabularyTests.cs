using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Headroom.Hosting.Work;
using Headroom.V1;

namespace Headroom.Hosting.Tests;

public class VocabularyTests
{
    // Field 999, holding the number 1.
    private static readonly byte[] UnknownField = [0xB8, 0x3E, 0x01];

    public static TheoryData<Type> Requests =>
        [typeof(ForecastRequest), typeof(ReserveRequest), typeof(MtdpRequest), typeof(CommitmentRequest), typeof(VerificationRequest)];

    [Theory]
    [MemberData(nameof(Requests))]
    public void A_request_with_every_field_set_passes_until_any_message_in_it_gains_a_field(Type type)
    {
        Vocabulary.RefuseUnknown(Filled(type));

        for (var index = 0; index < MessagesIn(Filled(type), "").Count(); index++)
        {
            var request = Filled(type);
            var (message, prefix) = MessagesIn(request, "").ElementAt(index);
            message.MergeFrom(UnknownField);

            Assert.Equal($"{prefix}(field 999)", RefusedPlace(request));
        }
    }

    [Fact]
    public void An_unknown_enum_value_is_refused_at_any_depth()
    {
        Assert.Equal("droop = 7", RefusedPlace(new VerificationRequest { Droop = (DroopMode)7 }));
        Plant[] plants = [new() { Kind = PlantKind.Wind }, new() { Kind = (PlantKind)(-1) }];
        Assert.Equal("system.plants.kind = -1", RefusedPlace(new MtdpRequest { System = new() { Plants = { plants } } }));
    }

    [Fact]
    public void A_known_number_with_another_type_is_refused_as_protobuf_would_skip_it() =>
        Assert.Equal("system with another type", RefusedPlace(MtdpRequest.Parser.ParseFrom([0x08, 0x01])));

    [Fact]
    public void A_worker_refuses_before_its_stage_sees_the_request()
    {
        var worker = StageFunction.Of(new SeedEcho());

        Assert.Equal(new MtdpResult { Warnings = { "5" } }.ToByteArray(), worker.Run(new MtdpRequest { Seed = 5 }.ToByteArray(), null, default));
        Assert.Throws<InputException>(() => worker.Run(UnknownField, null, default));
    }

    private static string RefusedPlace(IMessage request) =>
        Assert.Single(Assert.Throws<InputException>(() => Vocabulary.RefuseUnknown(request)).Problems).File;

    private static IMessage Filled(Type type) => FilledMessage.Of(((IMessage)Activator.CreateInstance(type)).Descriptor, new Random(1));

    private static IEnumerable<(IMessage Message, string Prefix)> MessagesIn(IMessage message, string prefix) =>
        message.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.FieldType == FieldType.Message && !field.IsMap)
            .Select(field => (field.Name, Value: field.Accessor.GetValue(message)))
            .SelectMany(field => MessagesIn((IMessage)(field.Value is IList list ? list[^1] : field.Value), $"{prefix}{field.Name}."))
            .Prepend((message, prefix));

    private sealed class SeedEcho : IStage<MtdpRequest, MtdpResult>
    {
        public string Name => StageNames.Mtdp;

        public string AlgorithmVersion => "1";

        public MtdpResult Run(MtdpRequest request, IProgress<StageProgress> progress = null, CancellationToken cancellation = default) =>
            new() { Warnings = { $"{request.Seed}" } };
    }
}
