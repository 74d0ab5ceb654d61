namespace Cdcc.Functions;

internal sealed class GcmFunctions(Doors doors)
{
    private const string Service = "gcm";

    [Function(nameof(GcmHttp))]
    public Task GcmHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(GcmQueue))]
    public Task GcmQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);

    [Function(nameof(WorkflowKind.GcmCalculation))]
    public static Task GcmCalculation([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestration.RunAsync(context, context.GetInput<WorkflowAddress>()!);
}
