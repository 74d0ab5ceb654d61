namespace Cdcc.Functions;

internal sealed class ConversionFunctions(Doors doors)
{
    private const string Service = "conversion";

    [Function(nameof(ConversionHttp))]
    public Task ConversionHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(ConversionQueue))]
    public Task ConversionQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);

    [Function(nameof(WorkflowKind.Conversion))]
    public static Task Conversion([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestration.RunAsync(context, context.GetInput<WorkflowAddress>()!);
}
