namespace Cdcc.Functions;

internal sealed class DefaultsFunctions(Doors doors)
{
    private const string Service = "defaults";

    [Function(nameof(DefaultsHttp))]
    public Task DefaultsHttp(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = $"api/v1/{Service}/{{command}}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable
    ) => doors.HttpAsync(request, durable);

    [Function(nameof(DefaultsQueue))]
    public Task DefaultsQueue(
        [ServiceBusTrigger(Service, Connection = Doors.Bus, IsBatched = false)] byte[] body,
        FunctionContext context,
        [DurableClient] DurableTaskClient durable
    ) => doors.QueueAsync(Service, body, context, durable);

    [Function(nameof(WorkflowKind.DefaultManagementPeriod))]
    public static Task DefaultManagementPeriod([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestration.RunAsync(context, context.GetInput<WorkflowAddress>()!);

    [Function(nameof(WorkflowKind.Enforcement))]
    public static Task Enforcement([OrchestrationTrigger] TaskOrchestrationContext context) =>
        Orchestration.RunAsync(context, context.GetInput<WorkflowAddress>()!);
}
